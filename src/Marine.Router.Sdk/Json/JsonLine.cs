using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Json;

/// <summary>Builds a line of JSON, in ASCII, from values and the punctuation between them.</summary>
/// <remarks>
/// The library escapes the text, so that nothing from the wire can end a string or steer a terminal. The
/// rest is written here, since a general writer spends most of its time on names that never change and
/// on the shortest digits of numbers that had few to begin with.
/// </remarks>
public sealed class JsonLine
{
    private const int NameSlots = 1024;
    private const long Scale = 10_000_000_000;

    private static readonly SearchValues<char> Plain = SearchValues.Create(" !#$%()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    // By identity: a layout's names are the same strings every time.
    private readonly Member?[] _names = new Member?[NameSlots];
    private Member _last = new("");
    private byte[] _line = new byte[1024];
    private int _length;

    /// <summary>What has been added since <see cref="Clear"/>.</summary>
    public ReadOnlySpan<byte> Written => _line.AsSpan(0, _length);

    /// <summary>Starts afresh.</summary>
    public void Clear() => _length = 0;

    /// <summary>Adds a name, its text and a comma, unless there is no text.</summary>
    public void AddMemberIfAny(string name, string? text)
    {
        if (text is not null)
        {
            AddMember(name, text);
        }
    }

    /// <summary>Adds a name, its value and a comma. It is quickest with the same string objects each time.</summary>
    public void AddMember(string name, Value value)
    {
        // Names come in the same order time after time, so each remembers the one that followed it.
        var member = _last = _last.Next is { } next && ReferenceEquals(next.Name, name) ? next : _last.Next = MemberNamed(name);
        var room = Room(member.Padded.Length);
        for (var i = 0; i < member.Length; i += Vector128<byte>.Count)
        {
            Vector128.Create<byte>(member.Padded.AsSpan(i)).CopyTo(room[i..]);
        }

        _length += member.Length;
        AddItem(value);
    }

    private Member MemberNamed(string name)
    {
        ref var slot = ref _names[(uint)RuntimeHelpers.GetHashCode(name) % NameSlots];
        if (slot is null || !ReferenceEquals(slot.Name, name))
        {
            // Otherwise the names that have lost their slots could stay, in an endless chain.
            slot?.Next = null;
            slot = new Member(name);
        }

        return slot;
    }

    /// <summary>Adds a value and a comma.</summary>
    public void AddItem(Value value)
    {
        if (value.Number is { } number)
        {
            AddNumber(number, value.IsExact);
        }
        else if (value.IsNull)
        {
            Add("null"u8);
        }
        else if (value.Flag is { } flag)
        {
            Add(flag ? "true"u8 : "false"u8);
        }
        else if (value.Text is { } text)
        {
            AddText(text);
        }
        else if (value.Map is { } map)
        {
            Add("{"u8);
            foreach (var (name, member) in map.Span)
            {
                AddMember(name, member);
            }

            Close("}"u8);
        }
        else if (value.List is { } list)
        {
            Add("["u8);
            for (var i = 0; i < list.Count; i++)
            {
                AddItem(list[i]);
            }

            Close("]"u8);
        }

        Add(","u8);
    }

    private void AddText(string text)
    {
        Add("\""u8);
        if (text.AsSpan().ContainsAnyExcept(Plain))
        {
            // Going by way of UTF-8 mends half a surrogate pair, which the encoder would refuse.
            Add(JsonEncodedText.Encode(System.Text.Encoding.UTF8.GetBytes(text)).EncodedUtf8Bytes);
        }
        else
        {
            System.Text.Ascii.FromUtf16(text, Room(text.Length), out var written);
            _length += written;
        }

        Add("\""u8);
    }

    /// <summary>Ten decimals: a hundredth of a millimetre in a position, and the end of 12.499999999999998.</summary>
    private void AddNumber(double number, bool isExact)
    {
        var room = Room(32);
        if (double.ConvertToIntegerNative<int>(number) is >= 0 and var count && count == number)
        {
            _length += WriteDigits(count, room);
            return;
        }

        var size = Math.Abs(number);
        int length;
        if (isExact || size is >= 1e15 or (> 0 and < 1e-6))
        {
            number.TryFormat(room, out length, provider: CultureInfo.InvariantCulture);
            _length += length;
            return;
        }

        // A double has fifteen digits, so a large number has fewer decimals to give.
        var whole = (long)size;
        var fraction = whole == size
            ? 0
            : (long)(((whole < 100_000 ? size - whole : Math.Round(size - whole, 14 - (int)Math.Log10(size))) * Scale) + 0.5);
        (whole, fraction) = fraction >= Scale ? (whole + 1, 0) : (whole, fraction);
        room[0] = (byte)'-';
        var at = number < 0 ? 1 : 0;
        at += WriteDigits(whole, room[at..]);
        if (fraction > 0)
        {
            // A leading one keeps the zeros after the point, and the point then takes its place. Most numbers have two decimals at most.
            length = WriteDigits(fraction % (Scale / 100) == 0 ? (fraction / (Scale / 100)) + 100 : fraction + Scale, room[at..]);
            room[at] = (byte)'.';
            for (at += length; room[at - 1] == '0'; at--)
            {
            }
        }

        _length += at;
    }

    private static int WriteDigits(long number, Span<byte> room)
    {
        if (number >= 1000)
        {
            number.TryFormat(room, out var written, provider: CultureInfo.InvariantCulture);
            return written;
        }

        // All three digits are worked out, and each leading zero is written over by the next, so that nothing hangs on a branch.
        var (value, length) = ((uint)number, 0);
        room[length] = (byte)('0' + (value / 100));
        length += value >= 100 ? 1 : 0;
        room[length] = (byte)('0' + (value / 10 % 10));
        length += value >= 10 ? 1 : 0;
        room[length] = (byte)('0' + (value % 10));
        return length + 1;
    }

    /// <summary>Adds a closing bracket, in place of the comma before it.</summary>
    public void Close(ReadOnlySpan<byte> bracket)
    {
        _length -= _line[_length - 1] == ',' ? 1 : 0;
        Add(bracket);
    }

    /// <summary>Adds bytes that are already JSON.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        _length += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (_line.Length - _length < length)
        {
            Array.Resize(ref _line, 2 * (_length + length));
        }

        return _line.AsSpan(_length);
    }

    /// <summary>A name as it is written, with room after it so that it can be copied a whole vector at a time.</summary>
    private sealed class Member
    {
        public Member(string name)
        {
            byte[] written = [(byte)'"', .. JsonEncodedText.Encode(name).EncodedUtf8Bytes, .. "\":"u8];
            (Name, Length, Padded) = (name, written.Length, [.. written, .. new byte[Vector128<byte>.Count]]);
        }

        public string Name { get; }

        public int Length { get; }

        public byte[] Padded { get; }

        public Member? Next { get; set; }
    }
}
