using Sales.Cli.Printing;
using Sales.Export;

namespace Sales.Cli.Commands;

internal sealed class QueryCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly QueryInputs _inputs;
    private readonly Option<Format?> _format = Inputs.Format();
    private readonly Option<bool> _explain = Inputs.Switch("--explain", "Print the tables that would answer and their SQL.");
    private readonly Option<bool> _list = Inputs.Switch("--list", "List the sales that pass the filters, each with its file and line.");
    private readonly Option<bool> _details = Inputs.Switch("--details", "Add each listed sale's category, tax and local time.");
    private readonly Option<string?> _output = Inputs.Option(
        "--output",
        "file",
        "Save the result as a .csv, .json, .xlsx or .parquet file. A saved list has its details.",
        "a file that ends in .csv, .json, .xlsx or .parquet",
        path => SheetFiles.FormatOf(path) is null ? null : path);

    public QueryCommand(Terminal terminal)
        : base("query", "Answers a question about the sales.\nExample: query sales.db --by store --measures revenue,margin --postcode CB%")
    {
        _terminal = terminal;
        _inputs = new(this, QueryParameter.OfQuery);
        Add(_format);
        Add(_output);
        Add(_explain);
        Add(_list);
        Add(_details);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        RefuseClashes(parsed);
        QueryArguments arguments = _inputs.Read(parsed);
        SalesQuery query = arguments.ToQuery();
        await using SalesDbContext db = Open(parsed);
        if (parsed.GetValue(_explain))
        {
            string plan = query.Explain(db).ToString().ReplaceLineEndings("\n");
            foreach (string line in plan.Split('\n'))
            {
                _terminal.WriteLine(line);
            }

            _terminal.Say(await query.NoticesAsync(db, cancellationToken));
            return;
        }

        string? path = parsed.GetValue(_output);
        Answer answer;
        if (parsed.GetValue(_list))
        {
            bool withDetails = parsed.GetValue(_details) || path is not null;
            answer = await Answer.OfListAsync(arguments.ToSaleList(), db, withDetails, cancellationToken);
        }
        else if (arguments.ToPivot() is { } pivot)
        {
            answer = Answer.Of(await pivot.RunAsync(db, cancellationToken));
        }
        else
        {
            answer = Answer.Of(await query.RunAsync(db, cancellationToken));
        }

        if (path is null)
        {
            answer.Print(_terminal, parsed.GetValue(_format) ?? Format.Table);
        }
        else
        {
            await answer.Sheet.SaveAsync(path, cancellationToken);
        }

        answer.SayNotices(_terminal);
    }

    private void RefuseClashes(ParseResult parsed)
    {
        if (parsed.GetValue(_details) && !parsed.GetValue(_list))
        {
            throw new UsageException("--details adds columns to a list of sales. Give --list as well.");
        }

        if (parsed.GetValue(_output) is not { } path)
        {
            return;
        }

        if (parsed.GetValue(_explain))
        {
            throw new UsageException("--explain prints a plan, which --output cannot save. Leave one of them out.");
        }

        Format? format = parsed.GetValue(_format);
        if (format is not null && format.ToString() != SheetFiles.FormatOf(path).ToString())
        {
            throw new UsageException("--output takes its format from the file's extension. Leave out --format.");
        }

        if (File.Exists(Location(parsed)) && Path.GetFullPath(path) == Path.GetFullPath(Location(parsed)))
        {
            throw new UsageException("--output names the database itself. Give another file.");
        }
    }
}
