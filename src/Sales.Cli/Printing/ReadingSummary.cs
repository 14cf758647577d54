using Sales.Import;

namespace Sales.Cli.Printing;

/// <summary>Shows how files that came with no mapping were read.</summary>
internal static class ReadingSummary
{
    public static void Print(this Terminal terminal, FileReading reading)
    {
        Mapping mapping = reading.Mapping;
        string currency = mapping.Currency is null ? "" : $", in {mapping.Currency}";
        string manner = reading.Origin == ReadingOrigin.Remembered ? "Read like the last file of its layout" : "Read with no mapping";
        terminal.WriteLine($"{manner}, as the source {mapping.Source}{currency}.");
        foreach (string sentence in reading.Proof)
        {
            terminal.WriteLine(sentence);
        }

        if (reading.Origin != ReadingOrigin.BuiltIn)
        {
            terminal.WriteLine($"Columns: {string.Join(", ", Roles(mapping))}.");
        }

        foreach (string assumption in reading.Assumptions)
        {
            terminal.WriteLine($"Assumed: {assumption}");
        }

        terminal.WriteLine();
    }

    private static IEnumerable<string> Roles(Mapping mapping)
    {
        MappingColumns columns = mapping.Columns;
        (string Role, IReadOnlyList<string> Columns)[] roles =
        [
            ("date", columns.Date),
            ("receipt", columns.Receipt),
            ("product", [.. columns.Name, .. columns.Sku]),
            ("category", columns.Category),
            ("quantity", columns.Quantity),
            ("store", columns.Store),
            ("staff", columns.Staff),
            .. mapping.Attributes.Values.Select(kept => ("attribute", kept)),
        ];
        return roles.Where(role => role.Columns.Count > 0).Select(role => $"{role.Columns[0]} ({role.Role})");
    }
}
