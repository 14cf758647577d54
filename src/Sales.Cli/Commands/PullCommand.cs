using Sales.Cli.Printing;
using Sales.Import;
using Sales.Import.Http;

namespace Sales.Cli.Commands;

// No field has a type from Sales.Import.Http, so that the other commands never load it.
internal sealed class PullCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Option<string?> _mapping =
        Inputs.Text("--mapping", "file|name", "A mapping with an http section, or square, shopify or woocommerce.");
    private readonly Option<DateOnly?> _from = Inputs.Date("--from", "The first day. The default is the last stored, less the look-back.");
    private readonly Option<DateOnly?> _to = Inputs.Date("--to", "The last day. The default is today.");
    private readonly Option<long?> _lookBack = Inputs.Count("--look-back", "The days to go back on resuming, in place of the mapping's.");
    private readonly Option<bool> _keepBoth = Inputs.Switch("--keep-both", "Insist that sales stored under another source are others.");
    private readonly Option<bool> _allowEmpty = Inputs.Switch("--allow-empty", "Remove a store's stored day if it now has no sales.");
    private readonly Option<long?> _maxRejects = Inputs.Count("--max-rejects", "The lines of each day that may be rejected, if any.");
    private readonly Option<bool> _dryRun = Inputs.Switch("--dry-run", "Fetch, check and report, but change nothing.");
    private readonly Option<string?> _url = Inputs.Text("--url", "url", "The API's address, in place of the mapping's.");
    private readonly Option<TimeZoneInfo?> _timeZone = Inputs.Option(
        "--time-zone", "zone", "The shop's zone, in place of the mapping's.", "a zone such as America/Chicago", ImportOptions.FindTimeZone);

    private readonly Option<string?> _tokenFile =
        Inputs.Text("--token-file", "file", "Keep the newest OAuth refresh token here, and use it in place of the environment's.");

    private readonly TillInputs _till = new();
    private readonly CacheInputs _cache = new();

    public PullCommand(Terminal terminal)
        : base("pull", "Pulls sales from an HTTP API, a whole day at a time.\nExample: pull sales.db --mapping shop.yaml --from 2024-03-01")
    {
        _terminal = terminal;
        _mapping.Required = true;
        Add(_database);
        this.AddOptions(_mapping, _from, _to, _lookBack, _allowEmpty, _keepBoth, _maxRejects, _dryRun, _timeZone, _url, _tokenFile);
        this.AddOptions([.. _till.All, .. _cache.All]);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var options = new PullOptions
        {
            From = parsed.GetValue(_from),
            To = parsed.GetValue(_to),
            KeepBoth = parsed.GetValue(_keepBoth),
            AllowEmpty = parsed.GetValue(_allowEmpty),
            MaxRejects = parsed.GetValue(_maxRejects) ?? 0,
            DryRun = parsed.GetValue(_dryRun),
            TimeZone = parsed.GetValue(_timeZone),
        };
        if (options.From > options.To)
        {
            throw new UsageException("--from is after --to. Swap them.");
        }

        var feed = HttpFeed.Load(parsed.GetValue(_mapping)!);
        feed = feed with
        {
            Mapping = _till.Apply(parsed, feed.Mapping),
            Url = parsed.GetValue(_url) ?? feed.Url,
            LookBackDays = int.CreateSaturating(parsed.GetValue(_lookBack) ?? feed.LookBackDays),
        };
        TokenFile? tokens = parsed.GetValue(_tokenFile) is { } path ? new(path) : null;
        if (tokens is null && feed.OAuth?.RefreshTokenVariable is not null)
        {
            throw new UsageException("A server may replace a refresh token each time it is used. Give --token-file, to keep the newest.");
        }

        using HttpFeedClient client = _cache.OpenClient(parsed, _terminal, tokens);
        var summary = new PullSummary(_terminal, options.DryRun);
        try
        {
            PullReport report = await Databases.WriteAsync(
                parsed.GetRequiredValue(_database),
                options.DryRun,
                db => new HttpImporter(db, client).PullAsync(feed, options, summary, cancellationToken));
            summary.Print(report);
        }
        catch (PullException failure)
        {
            summary.Print(failure.Report);
            throw;
        }
    }
}
