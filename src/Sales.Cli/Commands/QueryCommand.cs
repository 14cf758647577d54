using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class QueryCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly QueryInputs _inputs;
    private readonly Option<Format?> _format = Inputs.Format();
    private readonly Option<bool> _explain = Inputs.Switch("--explain", "Print the tables that would answer and their SQL.");
    private readonly Option<bool> _list = Inputs.Switch("--list", "List the sales that pass the filters, each with its file and line.");

    public QueryCommand(Terminal terminal)
        : base("query", "Answers a question about the sales.\nExample: query sales.db --by store --measures revenue,margin --postcode CB%")
    {
        (_terminal, _inputs) = (terminal, new(this, QueryParameter.OfQuery));
        Add(_format);
        Add(_explain);
        Add(_list);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        SalesQuery query = _inputs.Read(parsed).ToQuery();
        Format format = parsed.GetValue(_format) ?? Format.Table;
        await using SalesDbContext db = Open(parsed);
        if (parsed.GetValue(_explain))
        {
            Array.ForEach(query.Explain(db).ToString().ReplaceLineEndings("\n").Split('\n'), _terminal.WriteLine);
        }
        else if (parsed.GetValue(_list))
        {
            IAsyncEnumerable<SaleDetail> sales = SalesQuery.OfSales().WithFilter(query.Filter).StreamAsync(db, cancellationToken);
            _terminal.Print(sales.ToBlockingEnumerable(cancellationToken).ToSheet(), format, new(IsUnrounded: true));
        }
        else
        {
            Print(await query.RunAsync(db, cancellationToken), format);
        }

        // Otherwise a mistyped name would pass for a store that sold nothing.
        if (query.Filter.StoreNames?.ToArray() is { } names)
        {
            List<string> known = await db.Stores.Select(store => store.Name).ToListAsync(cancellationToken);
            foreach (string name in names.Except(known))
            {
                _terminal.Say($"No store is named exactly '{name}'. To see the names, query with --by store.");
            }
        }
    }

    private void Print(SalesTable table, Format format)
    {
        SalesQuery query = table.Query;
        Sheet sheet = table.ToSheet();
        bool hasGaps = query.WorksOut(Measure.CostCoverage)
            && !query.Measures.Contains(Measure.CostCoverage)
            && table.Any(row => row.CostCoverage is not (null or 1));
        if (hasGaps && format == Format.Table)
        {
            IEnumerable<SalesRow> rows = table.Concat(table.Total is { } total ? [total] : []);
            sheet = new(
                [.. sheet.Columns, new(Measure.CostCoverage.Name(), MeasureKind.Rate)],
                sheet.Rows.Zip(rows, object?[] (cells, row) => [.. cells, row.CostCoverage]));
        }

        int? bars = query is { Measures.Count: 1, Dimensions.Count: > 0 } ? query.Dimensions.Count : null;
        _terminal.Print(sheet, format, new(bars, query.HasTotal, !query.IsRounded));
        _terminal.Text.Flush();
        if (hasGaps)
        {
            _terminal.Say("Cost and margin cover only the sales whose cost is known. cost-coverage gives their share of revenue.");
        }
    }
}
