using System.Globalization;
using Sales.Data.Output;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Sales.Cli.Printing;

internal enum Format
{
    Table,
    Csv,
    Json,
}

/// <summary>How a sheet is shown as a table.</summary>
/// <param name="BarColumn">The column to draw bars for, if any.</param>
/// <param name="HasTotal">Whether the last row is a total, which gets no bar.</param>
/// <param name="IsUnrounded">Whether to show every place that money has.</param>
/// <param name="MoneyPlaces">The places of the currency's smallest unit.</param>
internal sealed record TableStyle(int? BarColumn = null, bool HasTotal = false, bool IsUnrounded = false, int MoneyPlaces = 2);

/// <summary>Prints sheets: ruled on a screen, and as plain columns in a pipe.</summary>
internal static class Tables
{
    private const int LongestBar = 24;
    private const int WidestPadding = 60;
    private const int RowsPerTable = 2_000;

    public static void Print(this Terminal terminal, Sheet sheet, Format format = Format.Table, TableStyle? style = null)
    {
        switch (format)
        {
            case Format.Json:
                sheet.WriteJson(terminal.Bytes);
                terminal.WriteLine();
                break;
            case Format.Csv when !terminal.IsScreen:
                sheet.WriteCsv(terminal.Bytes);
                break;
            case Format.Csv:
                Inert(sheet).WriteCsv(terminal.Bytes);
                break;
            default:
                terminal.PrintTable(sheet, style ?? new());
                break;
        }
    }

    public static string Show(object? cell, MeasureKind? kind, TableStyle? style = null) => cell switch
    {
        decimal number => ShowNumber(number, kind, style),
        bool flag => flag ? "yes" : "no",
        null => "-",
        "" => "(none)",
        _ => Terminal.Inert((string)cell),
    };

    private static string ShowNumber(decimal number, MeasureKind? kind, TableStyle? style) => kind switch
    {
        MeasureKind.Rate => Round(number * 100, "0.00") + "%",
        MeasureKind.Money or MeasureKind.Average when style is { IsUnrounded: true } => Round(number, "0.00##"),
        MeasureKind.Money => Round(number, "0." + new string('0', style?.MoneyPlaces ?? 2)),
        MeasureKind.Average => Round(number, style is { MoneyPlaces: 3 } ? "0.000" : "0.00"),
        _ => Round(number, "0.####"),
    };

    private static Sheet Inert(Sheet sheet) => new(
        [.. sheet.Columns.Select(column => column with { Name = Terminal.Inert(column.Name) })],
        sheet.Rows.Select(row => row.Select(cell => cell is string text ? Terminal.Inert(text) : cell).ToArray()));

    private static string Round(decimal number, string format) => number.ToString(format, CultureInfo.InvariantCulture);

    // A long listing comes in several tables, so that it never has to be held whole. Bars need one scale.
    private static void PrintTable(this Terminal terminal, Sheet sheet, TableStyle style)
    {
        bool hasBars = style.BarColumn is not null;
        SheetColumn[] columns = hasBars ? [.. sheet.Columns, new("")] : [.. sheet.Columns];
        foreach (var rows in sheet.Rows.Chunk(hasBars ? int.MaxValue : RowsPerTable).DefaultIfEmpty([]))
        {
            string[][] bars = Bars(rows, style);
            string[][] cells =
            [
                .. rows.Select(string[] (row, index) =>
                    [.. row.Zip(columns, (cell, column) => Show(cell, column.Kind, style)), .. bars[index]]),
            ];
            if (terminal.IsScreen)
            {
                terminal.Text.Flush();
                PrintRuled(columns, cells);
            }
            else
            {
                PrintPlain(terminal, columns, cells);
            }
        }
    }

    private static string[][] Bars(IReadOnlyList<object?>[] rows, TableStyle style)
    {
        if (style.BarColumn is not { } column)
        {
            return [.. rows.Select(string[] (_) => [])];
        }

        decimal[] values = [.. rows.Select(row => row[column] as decimal? ?? 0)];
        if (style.HasTotal && values.Length > 0)
        {
            values[^1] = 0;
        }

        // The scale is never zero, even where every value is.
        const decimal SmallestScale = 0.0001m;
        decimal largest = values.Select(Math.Abs).Append(SmallestScale).Max();
        return [.. values.Select(string[] (value) => [new(value < 0 ? '░' : '█', LengthOf(value))])];

        int LengthOf(decimal value) => (int)Math.Round(Math.Abs(value) / largest * LongestBar);
    }

    private static void PrintPlain(Terminal terminal, SheetColumn[] columns, string[][] cells)
    {
        string[][] lines = [[.. columns.Select(column => column.Name)], .. cells];
        int[] widths = [.. columns.Select((_, index) => Math.Min(WidestPadding, lines.Max(line => line[index].Length)))];
        foreach (string[] line in lines)
        {
            terminal.WriteLine(string.Join("  ", line.Select(Padded)).TrimEnd());
        }

        string Padded(string cell, int index) => columns[index].Kind is null ? cell.PadRight(widths[index]) : cell.PadLeft(widths[index]);
    }

    // Text, unlike a bare string, is never read as markup.
    private static void PrintRuled(SheetColumn[] columns, string[][] cells)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach (SheetColumn column in columns)
        {
            var heading = new TableColumn(new Text(Terminal.Inert(column.Name), new Style(decoration: Decoration.Bold)));
            table.AddColumn(column.Kind is null ? heading : heading.RightAligned().NoWrap());
        }

        foreach (string[] row in cells)
        {
            table.AddRow(row.Select(IRenderable (cell, index) =>
                new Text(cell, columns[index].Name == "" ? new Style(Color.SteelBlue) : Style.Plain)));
        }

        Terminal.Styled(Console.Out).Write(table);
    }
}
