using System.Globalization;
using System.Text;
using System.Text.Json;
using Sales.Import.Mapped;
using Sales.Import.Values;

namespace Sales.Import.Nested;

/// <summary>An amount that was worked out, or else words for what stands in its place, which are then rejected as no number.</summary>
internal readonly record struct NestedAmount(string Text, bool IsNumber = false, bool IsFound = true);

/// <summary>Works out the amounts that nested JSON does not hold as they are: those in minor units, and sums across a list.</summary>
internal sealed class NestedAmounts
{
    private const decimal Largest = 1e24m;

    private readonly Mapping _mapping;
    private readonly LinePath[] _currency;
    private readonly HashSet<string> _notMoney;
    private readonly ILookup<string, LinePath> _firstTermsByRequiredTerm;

    public NestedAmounts(Mapping mapping)
    {
        MappingColumns columns = mapping.Columns;
        _mapping = mapping;
        _currency = LinePath.Of(columns.Currency, mapping);
        _notMoney = Sums(columns.Quantity, columns.TaxPercent, columns.DiscountPercent)
            .SelectMany(sum => sum, (_, term) => term.Column)
            .ToHashSet();
        _firstTermsByRequiredTerm = Sums(columns.Total, columns.UnitPrice, columns.Discount, columns.Tax, columns.UnitCost, columns.Cost)
            .SelectMany(sum => sum.Skip(1), (sum, term) => (Term: term.Column, First: sum[0].Column))
            .Where(pair => !mapping.OptionalColumns.Contains(pair.Term))
            .ToLookup(pair => pair.Term, pair => new LinePath(pair.First, mapping));
    }

    /// <summary>The amount at a path, or null if the value there is to be read as it is.</summary>
    public NestedAmount? WorkOut(LinePath path, JsonElement value, in NestedLine line)
    {
        bool isInMinorUnits = _mapping.MinorUnits && !_notMoney.Contains(path.Column);
        if (value.ValueKind != JsonValueKind.Undefined)
        {
            return isInMinorUnits && value.Text() is not null ? Sum([value], DigitsOf(line)) : null;
        }

        if (path.AcrossList(line) is { } values)
        {
            return Sum(values, isInMinorUnits ? DigitsOf(line) : 0);
        }

        // In a table a blank term is zero. A key that only some lines have is more likely a sign that they are of another kind.
        foreach (LinePath firstTerm in _firstTermsByRequiredTerm[path.Column])
        {
            if (firstTerm.In(line).Text() is not null)
            {
                return new($"missing {path.Column}", IsFound: false);
            }
        }

        return null;
    }

    private static IEnumerable<AmountTerm[]> Sums(params IReadOnlyList<string>[] columns) =>
        columns.SelectMany(choices => choices).Select(AmountExpression.Parse);

    private int DigitsOf(in NestedLine line) =>
        _mapping.MinorDigits ?? Currencies.DigitsOf(LinePath.FirstText(_currency, line) ?? _mapping.Currency);

    private decimal? NumberIn(JsonElement value)
    {
        // Beside a decimal comma a point groups thousands, but only in a string: a JSON number always has a decimal point.
        if (value.ValueKind == JsonValueKind.String && _mapping.DecimalMark == ',')
        {
            Amount? written = Amounts.Parse(Encoding.UTF8.GetBytes(value.Decoded()), ',');
            return written is { Unit: Amount.NoUnit } bare ? bare.Value : null;
        }

        return decimal.TryParse(value.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;
    }

    private NestedAmount Sum(ReadOnlySpan<JsonElement> values, int minorDigits)
    {
        decimal sum = 0;
        foreach (JsonElement value in values)
        {
            if (NumberIn(value) is not { } amount || Math.Abs(amount) > Largest || Math.Abs(sum) > Largest)
            {
                return new($"given as {value.Decoded()}");
            }

            sum += amount;
        }

        decimal minorUnit = new(1, 0, 0, isNegative: false, (byte)minorDigits);
        return new(Invariant($"{sum * minorUnit}"), IsNumber: true);
    }
}
