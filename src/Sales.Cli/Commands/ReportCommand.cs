using System.Text.Json;
using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class ReportCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly QueryInputs _dates;
    private readonly Option<TextOrJson?> _format = Inputs.Choice<TextOrJson>("--format", "How to print it. The default is text.");

    public ReportCommand(Terminal terminal)
        : base(
            "report",
            "Summarises a period: takings, top products, stores, rejected lines and missing days.\n" +
            "Example: report sales.db --period last-week")
    {
        _terminal = terminal;
        _dates = new(this, QueryParameter.Dates);
        Add(_format);
    }

    private enum TextOrJson
    {
        Text,
        Json,
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        SalesFilter dates = _dates.Read(parsed).ToSaleList().Filter;
        await using SalesDbContext db = Open(parsed);
        PeriodReport report = await db.ReportAsync(dates.From, dates.To, cancellationToken)
            ?? throw new SalesException("The database has no sales to report on. Import a day first, or give --from and --to.");
        if (parsed.GetValue(_format) == TextOrJson.Json)
        {
            PrintJson(report);
        }
        else
        {
            PrintText(report);
        }

        _terminal.Say(report.Notices);
    }

    // Dates in an unbroken run are all the same distance from their place in the list.
    private static string Runs(IReadOnlyList<DateOnly> dates) => string.Join(", ", dates.Index()
        .GroupBy(date => date.Item.DayNumber - date.Index, date => date.Item)
        .Select(run => run.Count() == 1 ? $"{run.First():O}" : $"{run.First():O} to {run.Last():O}"));

    private void PrintText(PeriodReport report)
    {
        SalesFigures totals = report.Totals;
        var style = new TableStyle(MoneyPlaces: totals.MoneyPlaces);
        string currency = report.Currency is null ? "" : $", in {report.Currency}";
        _terminal.WriteLine($"Sales from {report.From:O} to {report.To:O}{currency}");
        _terminal.WriteLine();
        Line("Takings", totals.Revenue, MeasureKind.Money);
        Line("Discount", totals.Discount, MeasureKind.Money);
        Line("Refunds", totals.Refunds, MeasureKind.Money);
        if (totals.Margin is { } margin)
        {
            Line("Margin", margin, MeasureKind.Money, $" on {Tables.Show(totals.CostCoverage, MeasureKind.Rate)} of takings");
        }

        Line("Lines stored", totals.Count, MeasureKind.Number);
        Line("Lines rejected", report.RejectedLines, MeasureKind.Number);
        _terminal.WriteLine();
        _terminal.Print(report.TopProducts.ToSheet(), style: style);
        _terminal.WriteLine();
        _terminal.Print(report.Stores.ToSheet(), style: style);
        _terminal.WriteLine();
        _terminal.WriteLine($"Dates with no import: {(report.DatesWithNoImport is [] ? "none" : Runs(report.DatesWithNoImport))}");

        void Line(string name, decimal value, MeasureKind kind, string note = "") =>
            _terminal.WriteLine($"{name,-16}{Tables.Show(value, kind, style),14}{note}");
    }

    private void PrintJson(PeriodReport report)
    {
        using (var json = new Utf8JsonWriter(_terminal.Bytes, Sheet.JsonOptions))
        {
            json.WriteStartObject();
            json.WriteString("from", $"{report.From:O}");
            json.WriteString("to", $"{report.To:O}");
            json.WriteString("currency", report.Currency);
            Measure[] measures = [Measure.Revenue, Measure.Discount, Measure.Refunds, Measure.Margin, Measure.CostCoverage];
            foreach (Measure measure in measures)
            {
                json.WritePropertyName(measure.Name());
                json.WriteRawValue(report.Totals[measure] is { } value ? Invariant($"{value}") : "null");
            }

            json.WriteNumber("lines-stored", report.Totals.Count);
            json.WriteNumber("lines-rejected", report.RejectedLines);
            json.WritePropertyName("top-products");
            report.TopProducts.ToSheet().WriteTo(json);
            json.WritePropertyName("stores");
            report.Stores.ToSheet().WriteTo(json);
            json.WriteStartArray("dates-with-no-import");
            foreach (DateOnly date in report.DatesWithNoImport)
            {
                json.WriteStringValue($"{date:O}");
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        _terminal.WriteLine();
    }
}
