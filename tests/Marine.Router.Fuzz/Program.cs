using System.Globalization;
using Marine.Router.Fuzz;
using Marine.Router.Fuzz.Soak;
using SharpFuzz;

// The scripts `fuzz` and `soak` beside this file give most of these.
switch (args)
{
    case ["targets"]:
        Console.WriteLine(string.Join('\n', Target.All.Select(target => target.Name)));
        break;
    case ["seeds", var name, var folder]:
        foreach (var (i, seed) in Named(name).Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{i}"), seed);
        }

        break;
    case ["instrument", var folder]:
        foreach (var file in Directory.GetFiles(folder, "Marine.*.dll").Where(file => Path.GetFileName(file) is not ("Marine.Router.Fuzz.dll" or "Marine.Testing.dll")))
        {
            Fuzzer.Instrument(file, _ => true, Options.Value);
        }

        break;
    case ["fuzz", var name]:
        // Instrumented code must not run before the fuzzer has given it a map to mark.
        var target = new Lazy<Target>(() => Named(name));
        Fuzzer.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target.Value.Try(bytes.ToArray());
        });
        break;
    case ["try", var name, .. var files]:
        return Array.FindAll(files, file => !Passes(Named(name), file)) is [] ? 0 : 1;
    case ["soak", var router, var folder, var minutes, var pace]:
        using (var boat = new Boat(router, folder))
        {
            return await new Season(boat, TimeSpan.FromMinutes(Number(minutes)), Number(pace)).RunAsync() ? 0 : 1;
        }

    default:
        Console.Error.WriteLine("Give `try TARGET FILE...` to see what an input breaks.");
        return 2;
}

return 0;

static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

static Target Named(string name) => Target.All.Single(target => target.Name == name);

static bool Passes(Target target, string file)
{
    try
    {
        target.Try(File.ReadAllBytes(file));
        return true;
    }
    catch (Exception e)
    {
        Console.WriteLine($"{file}: {(e is BrokenLawException ? e.Message : e)}\n");
        return false;
    }
}
