using System.Globalization;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Lends contacts the numbers by which a plotter knows its targets: their own ID if it is a free number, or else the lowest.</summary>
internal sealed class TargetNumbers
{
    private const int Highest = 999;

    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(10);

    private readonly Dictionary<(string Sender, string Id), int> _numbers = [];
    private readonly ((string Sender, string Id) Contact, Moment Heard)?[] _holders = new ((string, string), Moment)?[Highest + 1];

    /// <returns>Null if all are taken.</returns>
    public int? Lend((string Sender, string Id) contact, Moment now)
    {
        if (!_numbers.TryGetValue(contact, out var number))
        {
            number = Enumerable.Range(1, Highest).Prepend(Wanted(contact.Id)).FirstOrDefault(each => each >= 0 && (_holders[each] is not { } held || now.Since(held.Heard) > Lease), -1);
            if (number < 0)
            {
                return null;
            }

            _ = _holders[number] is { } lapsed && _numbers.Remove(lapsed.Contact);
            _numbers[contact] = number;
        }

        _holders[number] = (contact, now);
        return number;
    }

    /// <returns>The number that the contact had. For one never heard of, its own ID, unless another has that.</returns>
    public int? Release((string Sender, string Id) contact)
    {
        if (!_numbers.Remove(contact, out var number))
        {
            return Wanted(contact.Id) is >= 0 and var wanted && _holders[wanted] is null ? wanted : null;
        }

        _holders[number] = null;
        return number;
    }

    private static int Wanted(string id) => int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= Highest ? number : -1;
}
