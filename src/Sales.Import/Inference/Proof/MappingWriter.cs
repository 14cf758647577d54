using System.Globalization;
using System.Text;

namespace Sales.Import.Inference;

/// <summary>Writes an inferred mapping as YAML. It knows only the keys that inference sets.</summary>
internal sealed class MappingWriter
{
    private readonly StringBuilder _yaml = new();

    public static string Write(Mapping mapping)
    {
        var writer = new MappingWriter();
        writer.WriteSettings(mapping);
        writer.WriteColumns(mapping.Columns);
        ReceiptColumns receipt = mapping.PerReceipt;
        writer.Section(
            "per_receipt",
            [
                ("discount", receipt.Discount), ("subtotal", receipt.Subtotal), ("shipping", receipt.Shipping),
                ("tax", receipt.Tax), ("total", receipt.Total), ("refunded", receipt.Refunded),
            ]);
        writer.Section("attributes", mapping.Attributes);
        writer.Section("skip_when", mapping.SkipWhen);
        writer.Section("return_when", mapping.ReturnWhen);
        writer.Key("fill_down", mapping.FillDown.Count == 0 ? null : ListOf(mapping.FillDown));
        writer.Key("optional_columns", mapping.OptionalColumns.Count == 0 ? null : ListOf(mapping.OptionalColumns));
        if (mapping.Rules.Equations.Count > 0)
        {
            writer._yaml.Append("rules:\n  equations:\n");
            writer._yaml.AppendJoin("", mapping.Rules.Equations.Select(equation => $"    - {Quoted(equation)}\n"));
        }

        return writer._yaml.ToString();
    }

    /// <summary>A list that is both YAML and JSON.</summary>
    public static string ListOf(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quoted))}]";

    /// <summary>A comment that stays on one line, whatever its text.</summary>
    public static string Comment(string text) => $"# {string.Concat(text.Select(next => NeedsEscape(next) ? ' ' : next))}\n";

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static bool NeedsEscape(char next) => char.IsControl(next) || next is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE';

    private static string Escaped(char next) => next switch
    {
        '"' or '\\' => $"\\{next}",
        _ when NeedsEscape(next) => Invariant($"\\u{(int)next:X4}"),
        _ => next.ToString(),
    };

    private void WriteSettings(Mapping mapping)
    {
        Text("source", mapping.Source);
        Key("currency", mapping.Currency);
        Text("time_zone", mapping.TimeZone);
        Text("day_starts", mapping.DayStarts?.ToString("HH:mm", CultureInfo.InvariantCulture));
        Key("date_order", mapping.DateOrder?.ToString().ToLowerInvariant());
        Text("decimal_mark", mapping.DecimalMark?.ToString());
        Text("sheet", mapping.Sheet);
        Text("encoding", mapping.Encoding);
        Text("records", mapping.Records);
        Text("lines", mapping.Lines);
        Text("returns", mapping.Returns);
        Flag("omits_empty", mapping.OmitsEmpty);
        Flag("minor_units", mapping.MinorUnits);
        Flag("prices_include_tax", mapping.PricesIncludeTax);
        Text("store", mapping.Store);
        Text("product", mapping.Product);
    }

    private void WriteColumns(MappingColumns columns) => Section(
        "columns",
        [
            ("date", columns.Date), ("time", columns.Time), ("time_zone", columns.TimeZone),
            ("receipt", columns.Receipt), ("id", columns.Id),
            ("sku", columns.Sku), ("name", columns.Name), ("variant", columns.Variant), ("category", columns.Category),
            ("quantity", columns.Quantity), ("unit_price", columns.UnitPrice), ("discount", columns.Discount),
            ("discount_percent", columns.DiscountPercent), ("total", columns.Total),
            ("tax", columns.Tax), ("tax_percent", columns.TaxPercent),
            ("unit_cost", columns.UnitCost), ("cost", columns.Cost), ("currency", columns.Currency),
            ("store", columns.Store), ("store_name", columns.StoreName), ("postcode", columns.Postcode), ("staff", columns.Staff),
        ]);

    private void Key(string key, string? value)
    {
        if (value is not null)
        {
            _yaml.Append(key).Append(": ").Append(value).Append('\n');
        }
    }

    private void Text(string key, string? value) => Key(key, value is null ? null : Quoted(value));

    private void Flag(string key, bool isOn) => Key(key, isOn ? "true" : null);

    private void Section(string name, IReadOnlyDictionary<string, IReadOnlyList<string>> lists) =>
        Section(name, [.. lists.Select(list => (Quoted(list.Key), list.Value))]);

    private void Section(string name, (string Key, IReadOnlyList<string> Values)[] lists)
    {
        if (Array.Exists(lists, list => list.Values.Count > 0))
        {
            _yaml.Append(name).Append(":\n");
        }

        foreach ((string key, IReadOnlyList<string> values) in lists.Where(list => list.Values.Count > 0))
        {
            Key($"  {key}", values is [var only and not ""] ? Quoted(only) : ListOf(values));
        }
    }
}
