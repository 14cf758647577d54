using Sales.Import;
using static System.FormattableString;

namespace Sales.Tests.Settling.Model;

/// <summary>One seeded sequence of what an owner does, with what the books should hold after each step that is accepted.</summary>
internal sealed partial class Owner
{
    private const int Steps = 9;

    private readonly Random _random;
    private readonly Till _till;
    private readonly Books _books = new();
    private readonly Audit _audit;
    private readonly List<Load> _loads = [];
    private readonly bool _exportsEachShop;
    private Settings _settings;
    private int _exports;

    public Owner(SalesDbContext db, int seed, DateOnly firstDay, StepCounts counts)
    {
        _random = new(seed);
        _till = new(_random, firstDay);
        _audit = new(db, _books, Invariant($"till-{seed}"), firstDay, counts);
        int mistake = _random.Next(6);

        // Ids that are counted daily would meet on one date in a wrong zone, and a file's repeated id is dropped with a warning.
        bool hasWrongZone = mistake == 1 && _till.WritesTimes && _till.Ids != IdStyle.CountedDaily;
        _settings = new(MapsIds: _till.Ids is IdStyle.Unique or IdStyle.CountedDaily, HasWrongStore: mistake == 0, hasWrongZone);
        _exportsEachShop = _settings.HasWrongStore || _random.Next(2) == 0;
    }

    private bool HasLastingIds => _settings.MapsIds && _till.Ids != IdStyle.CountedDaily;

    public async Task RunAsync()
    {
        _till.Trade();
        for (int step = 0; step < Steps; step++)
        {
            _till.Trade();
            _settings = _settings with { MapsIds = _settings.MapsIds || (_till.Ids == IdStyle.MappedLater && step > 2) };
            if (_settings.IsWrong && step == 3 && !await PutRightAsync())
            {
                return;
            }

            await (_random.Next(12) switch
            {
                < 3 => LoadWholeAsync(replaces: false),
                < 6 => LoadWholeAsync(replaces: true),
                6 => AppendNewAsync(),
                7 => AppendFullerAsync(),
                8 => LoadAgainAsync(),
                9 => UndoAsync(),
                _ => MendAsync(),
            });
        }
    }

    private Export CutDays()
    {
        string? shop = _exportsEachShop ? Till.Shops[_random.Next(3) / 2] : null;
        int days = _till.Today.DayNumber - _till.FirstDay.DayNumber + 1;
        DateOnly first = _till.FirstDay.AddDays(_random.Next(days));
        DateOnly last = _random.Next(3) == 0 ? first.AddDays(_random.Next(2)) : _till.Today;
        IEnumerable<TrueSale> lines = _till.Sales.Where(sale => (shop ?? sale.Shop) == sale.Shop && sale.Day >= first && sale.Day <= last);
        return new(++_exports, shop, [.. lines.Where(sale => _till.WritesVoids || !sale.IsVoid)], _till.WritesTimes);
    }

    private List<Entry> EntriesOf(Export export, IEnumerable<TrueSale> lines) =>
        [.. lines.Select(line => Entry.Of(line, export, _settings))];

    /// <summary>What a file covers: its stores, from its first readable line's date to its last.</summary>
    private Predicate<Entry> CoverOf(Export export)
    {
        List<Entry> lines = EntriesOf(export, export.Lines.Except(export.Faulty));
        return entry => lines.Exists(line => line.Store == entry.Store)
            && lines.Exists(line => line.Date <= entry.Date) && lines.Exists(line => line.Date >= entry.Date);
    }

    // Nothing in a file could show that such a line is a stored sale from another day.
    private bool HidesAMove(Export export, Predicate<Entry> isCovered)
    {
        return EntriesOf(export, export.Lines.Where(line => !line.IsVoid)).Exists(IsHidden);

        bool IsHidden(Entry line)
        {
            if (_books.Find(line.Key) is not { } stored || stored.Date == line.Date || isCovered(stored))
            {
                return false;
            }

            bool isShownByItsId = HasLastingIds && stored.Id is not null && stored.Price == line.Price;
            return !isShownByItsId;
        }
    }

    private async Task LoadWholeAsync(bool replaces)
    {
        Export export = CutDays();
        Predicate<Entry> isCovered = CoverOf(export);
        if (export.Lines is [] || HidesAMove(export, isCovered))
        {
            return;
        }

        List<Entry> lines = EntriesOf(export, export.Sound);
        List<Entry> stored = [.. _books.Counted.Where(entry => isCovered(entry))];
        bool isOrdinary = _till.Ids != IdStyle.CountedDaily && (replaces ? EmptiesFewDays(lines, stored) : Agree(lines, stored));
        string kind = (isOrdinary, replaces) switch
        {
            (true, true) => "replace by a later export",
            (true, false) => "new days, or an overlap by whole days",
            _ => "other whole export",
        };

        // A plain load leaves a line that it cannot read as an earlier mend stored it.
        IEnumerable<Entry> mended = export.Faulty.Select(line => _books.Find(line.Key)).OfType<Entry>().Where(stored.Contains);
        List<Entry> kept = replaces ? [] : [.. mended.Where(entry => CountLike(entry, lines) < CountLike(entry, stored))];
        var load = new Load(export, _settings, new() { Replace = replaces });
        await TryAsync(kind, isOrdinary, load, import => _books.TakeWhole(import, lines, IsSuperseded, replaces));

        bool IsSuperseded(Entry entry) => isCovered(entry) && !kept.Contains(entry);

        static int CountLike(Entry entry, List<Entry> entries) => entries.Count(other => other.Content == entry.Content);

        static bool EmptiesFewDays(List<Entry> lines, List<Entry> stored) =>
            stored.Select(entry => (entry.Store, entry.Date)).Except(lines.Select(line => (line.Store, line.Date))).Count() <= 2;
    }

    /// <summary>Whether an export has every stored day that it covers just as it is stored, and its other days are new.</summary>
    private bool Agree(List<Entry> lines, List<Entry> stored) =>
        stored.TrueForAll(entry => lines.Exists(line => line.Key == entry.Key && line.Content == entry.Content))
        && lines.TrueForAll(line => _books.Find(line.Key) is { } entry ? stored.Contains(entry) : !_audit.HasHadSalesOn(line));

    private Task AppendNewAsync()
    {
        Export whole = CutDays();
        HashSet<int> awaitingMend = [.. _loads.SelectMany(load => load.Export.Faulty).Select(sale => sale.Key)];
        IEnumerable<TrueSale> unloaded = whole.Lines.Where(sale => _books.Find(sale.Key) is null && !awaitingMend.Contains(sale.Key));
        Export part = whole with { Lines = [.. unloaded.Where(sale => !sale.IsVoid)] };

        // The manual says that a part which is stored line for line is passed over, unless the owner insists.
        bool areLinesMarked = part.HasTimes || _till.Ids == IdStyle.MappedLater;
        bool mustInsist = EntriesOf(part, part.Sound).GroupBy(line => (line.Store, line.Date))
            .Any(day => (areLinesMarked || day.Count() > 1) && day.All(LooksStored));
        return AppendAsync("append of new sales", part, mustInsist);
    }

    // Bare lines that are said to be new are taken to be so, and nothing can tell a corrected line from a new one without its id.
    private Task AppendFullerAsync()
    {
        Export export = CutDays();
        bool canBeTold = EntriesOf(export, export.Sound).TrueForAll(CanBeTold) && !HidesAMove(export, _ => false);
        return canBeTold ? AppendAsync("append of a fuller export", export, insists: false) : Task.CompletedTask;

        bool CanBeTold(Entry line)
        {
            if (_books.Find(line.Key) is not { } stored)
            {
                return !LooksStored(line);
            }

            bool hasItsId = line.Id is not null && stored.Id == line.Id && stored.Date == line.Date;
            return hasItsId || (stored.Content == line.Content && (export.HasTimes || _settings.MapsIds));
        }
    }

    private bool LooksStored(Entry line) =>
        _books.Counted.Any(entry => entry.Content == line.Content && (line.Id is null || entry.Id is null));

    private Task AppendAsync(string kind, Export export, bool insists)
    {
        var load = new Load(export, _settings, new() { Append = true, KeepBoth = insists });
        return export.Lines is []
            ? Task.CompletedTask
            : TryAsync(kind, isOrdinary: false, load, import => _books.TakePart(import, EntriesOf(export, export.Sound)));
    }

    private Task LoadAgainAsync()
    {
        Load[] loaded = [.. _loads.Where(load => load.Settings == _settings && load.Options is { Mends: null, KeepBoth: false })];
        if (loaded is [])
        {
            return Task.CompletedTask;
        }

        Load earlier = loaded[_random.Next(loaded.Length)];
        bool isLatest = earlier == _loads[^1] && !earlier.IsCorrection;
        LoadOptions options = isLatest ? earlier.Options : new() { Append = earlier.Options.Append };
        return _audit.LoadAsync("the same file again", isOrdinary: !earlier.IsCorrection, earlier with { Options = options }, _ => { });
    }

    private async Task<bool> TryAsync(string kind, bool isOrdinary, Load load, Action<int> expect)
    {
        int? import = await _audit.LoadAsync(kind, isOrdinary, load, expect);
        if (import > 0)
        {
            _loads.Add(load with { Id = import.Value });
        }

        return import is not null;
    }
}

/// <summary>An export, and how it was loaded.</summary>
internal sealed record Load(Export Export, Settings Settings, LoadOptions Options)
{
    public int Id { get; init; }

    public bool IsCorrection { get; init; }
}
