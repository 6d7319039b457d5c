namespace SampleDependency;

/// <summary>Stands for a library that only the sample plugin has.</summary>
public static class Limits
{
    public static bool IsBelow(double? value, double limit) => value < limit;
}
