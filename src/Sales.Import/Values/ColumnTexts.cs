using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Values;

/// <summary>Turns one column's values into strings, and makes each only once if the column repeats itself.</summary>
internal sealed class ColumnTexts
{
    // Past this, a column is one of receipts or ids, and remembering it would cost more than making each string.
    private const int MostRemembered = 30_000;

    private readonly Utf8Cache<string> _known = new();
    private string _latest = "";
    private int _made;
    private long _found;

    public string Of(ReadOnlySpan<byte> text)
    {
        if (!Ascii.Equals(text, _latest))
        {
            bool seldomRepeats = _made > MostRemembered && _found < _made;
            _latest = seldomRepeats ? Make(text) : Find(text);
        }

        return _latest;
    }

    private static string Make(ReadOnlySpan<byte> text) => Names.Stored(Encoding.UTF8.GetString(text));

    private string Find(ReadOnlySpan<byte> text)
    {
        if (_known.TryGet(text, out string? known))
        {
            _found++;
            return known;
        }

        _made++;
        return _known.Add(text, Make(text));
    }
}
