namespace Marine.Nmea.Layouts;

/// <summary>Walks a sentence's fields. Past the last, every field is empty, which is how an old short form reads.</summary>
internal ref struct FieldCursor
{
    private ReadOnlySpan<byte> _rest;

    public FieldCursor(Sentence sentence)
    {
        _rest = sentence.Body;
        Left = _rest.Count((byte)',') + 1;
        Next();
    }

    /// <summary>How many fields are still to come.</summary>
    public int Left { get; private set; }

    public ReadOnlySpan<byte> Next()
    {
        var length = 0;
        while (length < _rest.Length && _rest[length] != ',')
        {
            length++;
        }

        var field = _rest[..length];
        _rest = length < _rest.Length ? _rest[(length + 1)..] : default;
        Left = Math.Max(Left - 1, 0);
        return field;
    }

    /// <summary>The next field without the spaces that some talkers pad with.</summary>
    public ReadOnlySpan<byte> NextTrimmed() =>
        Next() is var field && field is [(byte)' ', ..] or [.., (byte)' '] ? field.Trim((byte)' ') : field;
}
