using System.Globalization;
using System.Text.Json;

namespace Sales.Import.Http.Pulling;

/// <summary>A quantity or an amount: one path, or several joined by plus and minus signs. It is worked out in decimal.</summary>
internal sealed class Figure
{
    private readonly (Column Column, int Sign, bool IsOptional)[] _terms;
    private readonly char _decimalMark;

    public Figure(string name, HttpFeed feed)
    {
        (Name, _decimalMark) = (name, feed.Mapping.DecimalMark ?? '.');
        _terms =
        [
            .. name.Split(" + ").SelectMany(sum => sum.Split(" - ", StringSplitOptions.TrimEntries).Select((path, index) =>
                (new Column(path, feed.Lines is not null), index == 0 ? 1 : -1, feed.Mapping.OptionalColumns.Contains(path)))),
        ];
    }

    public string Name { get; }

    public bool IsSum => _terms.Length > 1;

    /// <summary>The first term, without which the figure is blank.</summary>
    public Column Lead => _terms[0].Column;

    /// <summary>The decimal places of a currency's minor unit, by ISO 4217.</summary>
    public static int DigitsOf(string? currency) => currency?.ToUpperInvariant() switch
    {
        "BIF" or "CLP" or "DJF" or "GNF" or "ISK" or "JPY" or "KMF" or "KRW" or "PYG" or "RWF" or "UGX" or "VND" or "VUV" => 0,
        "XAF" or "XOF" or "XPF" => 0,
        "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
        _ => 2,
    };

    /// <summary>The value, or else words for what stands in its place, which the importer then rejects as no number.</summary>
    public (decimal Value, string? Fault) In(in Line line)
    {
        decimal sum = 0;
        foreach ((Column column, int sign, bool isOptional) in _terms)
        {
            JsonElement term = column.In(line);
            if (term.ValueKind == JsonValueKind.Null || (term.ValueKind == JsonValueKind.Undefined && isOptional))
            {
                continue;
            }

            string? text = term.ValueKind == JsonValueKind.String ? term.Text()?.Replace(_decimalMark, '.') : term.Text();
            if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) || Math.Abs(value) > 1e24m)
            {
                return (0, term.ValueKind == JsonValueKind.Undefined ? $"missing {column.Name}" : $"given as {term.Decoded()}");
            }

            sum += sign * value;
        }

        return (sum, null);
    }
}
