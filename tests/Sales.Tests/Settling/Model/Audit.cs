using System.Text;
using Sales.Import;
using static System.FormattableString;

namespace Sales.Tests.Settling.Model;

/// <summary>How many steps of each kind were tried, and how many were refused.</summary>
internal sealed class StepCounts : SortedDictionary<string, (int Tried, int Refused)>
{
    public void Add(string kind, bool isRefused)
    {
        (int tried, int refused) = this.GetValueOrDefault(kind);
        this[kind] = (tried + 1, refused + (isRefused ? 1 : 0));
    }

    public override string ToString() =>
        string.Join('\n', this.Select(kind => $"{kind.Key}: {kind.Value.Refused} of {kind.Value.Tried} refused"));
}

/// <summary>Takes an owner's steps on the real database, and holds it to the books after each.</summary>
internal sealed class Audit(SalesDbContext db, Books books, string source, DateOnly firstDay, StepCounts counts)
{
    private readonly StringBuilder _story = new($"\n{source}");
    private readonly HashSet<(string Store, DateOnly Date)> _daysThatHadSales = [];
    private readonly Dictionary<int, List<Row>> _rowsBefore = [];
    private readonly DateOnly _lastDay = firstDay.AddDays(9);
    private List<Row> _rows = [];

    public bool HasHadSalesOn(Entry entry) => _daysThatHadSales.Contains((entry.Store, entry.Date));

    public bool IsCurrent(int importId) => db.Imports.Any(import => import.Id == importId && !import.IsReplaced);

    /// <returns>The import's id, 0 if it was only a repeat, or null if it was refused.</returns>
    public async Task<int?> LoadAsync(string kind, bool isOrdinary, Load load, Action<int> expect)
    {
        LoadOptions options = load.Options with { MaxRejects = 100 };
        _story.Append(Invariant($"\n--- {kind}: {load.Settings}, shop {load.Export.Shop}, replace {options.Replace}, "))
            .Append(Invariant($"append {options.Append}, mends {options.Mends}, keep both {options.KeepBoth}\n{load.Export}"));
        List<Row> before = _rows;
        int import = 0;
        bool isAccepted = await TryAsync(kind, isOrdinary, async () =>
        {
            Mapping mapping = load.Settings.MappingOf(load.Export, source);
            ImportReport report = await new MappedImporter(db).ImportAsync(mapping, load.Export.File, options);
            import = report.ImportIds.SingleOrDefault();
            _story.Append(Invariant($"=> import {import}. {report.StoredSales}"));
            report.Read.Should().Be(load.Export.Lines.Count, "{0}", _story);
            expect(import);
        });
        _rowsBefore[import] = before;
        return isAccepted ? import : null;
    }

    public async Task<bool> UndoAsync(int import, bool isLatest)
    {
        _story.Append(Invariant($"\n--- undo {import}\n"));
        bool isAccepted = await TryAsync(isLatest ? "undo of the latest" : "undo of an earlier import", isOrdinary: isLatest, async () =>
        {
            await db.UndoAsync(import);
            books.Undo(import);
        });
        if (isAccepted && isLatest && _rowsBefore.TryGetValue(import, out List<Row>? before))
        {
            _rows.Should().Equal(before, "undoing the latest import gives back the very same rows{0}", _story);
        }

        if (isAccepted && !isLatest)
        {
            _rowsBefore.Clear();
        }

        return isAccepted;
    }

    private async Task<bool> TryAsync(string kind, bool isOrdinary, Func<Task> step)
    {
        bool isRefused = false;
        try
        {
            await step();
        }
        catch (SalesException refusal) when (refusal.InnerException is null)
        {
            isRefused = true;
            _story.Append("=> ").Append(refusal.Message);
            isOrdinary.Should().BeFalse("an ordinary step is never refused{0}", _story);
        }

        counts.Add(kind, isRefused);
        RequireTheBooks(isRefused);
        _daysThatHadSales.UnionWith(books.Counted.Select(entry => (entry.Store, entry.Date)));
        return !isRefused;
    }

    private void RequireTheBooks(bool isRefused)
    {
        DateOnly first = firstDay;
        List<Row> rows = [.. db.Sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= _lastDay).OrderBy(sale => sale.Id)
            .Select(sale => new Row(
                sale.Id, sale.ImportId, sale.Line, sale.Store.Name, sale.BusinessDate, sale.LocalHour, sale.Sku, sale.SoldFor))];
        if (isRefused)
        {
            rows.Should().Equal(_rows, "a refusal changes nothing{0}", _story);
            return;
        }

        _rows = rows;
        IEnumerable<string> stored = rows.Select(row => Invariant($"{row.Store} {row.Date:O} {row.Hour} {row.Sku} {row.SoldFor:0}"));
        IEnumerable<string> expected = books.Counted.Select(entry => entry.Content);
        stored.Order(StringComparer.Ordinal).Should().Equal(expected.Order(StringComparer.Ordinal), "none is lost or doubled{0}", _story);

        SalesTable summed = SalesQuery.Of(Measure.Revenue).By(Dimension.Day, Dimension.Store).Starting(first).Finishing(_lastDay).Run(db);
        IEnumerable<(DateOnly, string, decimal)> sums = rows.GroupBy(row => (row.Date, row.Store))
            .Select(day => (day.Key.Date, day.Key.Store, day.Sum(row => row.SoldFor)));
        summed.Select(row => (row.Day!.Value, row.Store!, row.Revenue)).Order()
            .Should().Equal(sums.Order(), "the summaries equal the sales{0}", _story);
    }

    private sealed record Row(long Id, int? ImportId, long? Line, string Store, DateOnly Date, int? Hour, Sku Sku, decimal SoldFor);
}
