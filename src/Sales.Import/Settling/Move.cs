using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>
/// The correction of a setting, such as the store or the zone, by loading the same file again with a replace. The sales that the file
/// supplied or shared before are taken away first, and its lines are then settled wherever they now belong.
/// </summary>
internal sealed class Move
{
    private readonly Claim _claim;
    private readonly EarlierImports _earlier;
    private readonly SameFile _sameFile;
    private readonly Dictionary<StoreDay, List<ComparedLine>> _held = [];

    // The other imports that have displaced sales which this file supplied or shared.
    private readonly HashSet<int> _correctors;
    private bool _readsDifferently;

    private Move(Claim claim, EarlierImports earlier, SameFile sameFile)
    {
        _claim = claim;
        _earlier = earlier;
        _sameFile = sameFile;
        _correctors = [.. earlier.DaysWithDisplacedSales.SelectMany(day => earlier.CorrectorsOf(sameFile.CurrentIds, day))];
    }

    /// <summary>The import that is corrected.</summary>
    public ImportRecord From => _sameFile.Current[^1];

    public IEnumerable<StoreDay> OldDays => _held.Keys;

    public SalesCount Sales => _held.Values.Aggregate(default(SalesCount), (sum, sales) => sum + ComparedLine.Count(sales));

    private bool WasPartOfDays => From.Kind is ImportKind.Append or ImportKind.Mend;

    /// <summary>Gives the move that a load asks for, or null if it is an ordinary replace or none at all.</summary>
    public static async Task<Move?> FindAsync(Claim claim, EarlierImports earlier, SameFile sameFile, StoredDays days)
    {
        if (claim.Record.Kind != ImportKind.Replace || sameFile.Current is [])
        {
            return null;
        }

        var move = new Move(claim, earlier, sameFile);
        if (!sameFile.MayHaveOtherSettings && !move.WasPartOfDays)
        {
            return null;
        }

        await foreach (DayLines day in days.ReadAsync(claim.CancellationToken).ConfigureAwait(false))
        {
            move.Compare(day);
        }

        bool isMove = move.From.Placement is null ? move.HasOtherDays() : move._readsDifferently || move._held.Count == 0;
        return isMove ? move : null;
    }

    public Correction CorrectionOf(StoreDay day) =>
        _held.Keys.Any(old => old.StoreId == day.StoreId) ? Correction.WithinStore : Correction.Store;

    /// <summary>Whether an import corrected an overlapping file, and so has moved some of these sales already.</summary>
    public bool WasBegunBy(int importId) => _correctors.Contains(importId);

    /// <summary>Takes the earlier import's sales away, unless that would falsify another import.</summary>
    public async Task WithdrawAsync()
    {
        await RequireNoCorrectionSinceAsync().ConfigureAwait(false);
        RequireNothingToBringBack();
        await RequireKnownOverlapsAsync().ConfigureAwait(false);

        ImportRecord record = _claim.Record;
        record.MovedFrom = From.Id;
        record.Kind = WasPartOfDays ? ImportKind.Append : ImportKind.Replace;
        foreach (IGrouping<DateOnly, StoreDay> date in _held.Keys.GroupBy(day => day.Date))
        {
            IEnumerable<long> ids = date.SelectMany(day => _held[day]).Select(sale => sale.SaleId);
            await _claim.Run.Writer.History.DisplaceAsync(date.Key, ids, record.Id).ConfigureAwait(false);
        }
    }

    private void Compare(DayLines day)
    {
        List<ComparedLine> held = day.Stored.FindAll(sale => _earlier.Holds(_sameFile.CurrentIds, day.Day, sale));
        if (held is [])
        {
            _readsDifferently |= _claim.Coverage.SalesOn(day.Day).Count > 0;
            return;
        }

        var match = new LineMatch(day.Lines, held);
        _readsDifferently |= !match.IsExact || match.Pairs.Any(pair => pair.Line.TaxAndHour != pair.Sale.TaxAndHour);
        _readsDifferently |= match.Pairs.Any(pair => pair.Line.Details != pair.Sale.Details || pair.Line.LineId != pair.Sale.LineId);
        _held[day.Day] = held;
    }

    // Format 1 did not record its settings, so only the days can show that they have changed.
    private bool HasOtherDays() => _held.Keys.Any(day => !_claim.Coverage.HasLineOn(day))
        || _claim.Coverage.DaysWithSales.Any(day => day.Date < From.FirstDate || day.Date > From.LastDate);

    private async Task RequireNoCorrectionSinceAsync()
    {
        int? replacer = _correctors.Where(importId => !_earlier.IsMove(importId)).Max(importId => (int?)importId);
        int? mender = await _claim.Run.Writer.History.MenderOfAsync([.. _sameFile.CurrentIds]).ConfigureAwait(false);
        if ((replacer ?? mender) is { } later)
        {
            throw Refusal(
                $"import {later} has since {(replacer is null ? "mended" : "replaced")} some of its lines",
                $"Undo import {later} if it had the same wrong setting, and import {From.Id}. Then load their files again, oldest first.");
        }
    }

    // A file that took the place of quite other sales may have been another store's.
    private void RequireNothingToBringBack()
    {
        ImportRecord? usurper = _sameFile.Current.FirstOrDefault(import => import.Dropped * 2 > import.Displaced);
        if (usurper is not null && !_claim.Options.AllowEmpty)
        {
            throw Refusal(
                $"that import took the place of {Wording.Count(usurper.Dropped, "other sale")}",
                $"Undo import {usurper.Id} to bring them back, and then load the file. If they were wrong, give {Setting.AllowEmpty}.");
        }
    }

    // Format 1 did not record which sales an import passed over, so they cannot be moved with it.
    private async Task RequireKnownOverlapsAsync()
    {
        if (From.Kind is not null || From.Duplicates == 0)
        {
            return;
        }

        ImportRecord from = From;
        int[] stores = [.. _held.Keys.Select(day => day.StoreId).Distinct()];
        var supplied = await _claim.Db.Sales
            .Where(sale => sale.BusinessDate >= from.FirstDate && sale.BusinessDate <= from.LastDate)
            .Where(sale => stores.Contains(sale.StoreId) && sale.ImportId < from.Id)
            .Select(sale => new { sale.StoreId, sale.BusinessDate, sale.ImportId }).Distinct()
            .ToListAsync(_claim.CancellationToken).ConfigureAwait(false);
        if (supplied.Find(part => !_held.ContainsKey(new(part.StoreId, part.BusinessDate))) is { } overlap)
        {
            throw Refusal(
                $"it overlaps import {overlap.ImportId}, from before it was recorded which sales two imports share",
                $"Correct the file of import {overlap.ImportId} first. If that one is right, undo import {from.Id} and load the file.");
        }
    }

    private SalesImportException Refusal(Phrase obstacle, Phrase remedy) =>
        new($"Nothing was imported. {_claim.FileName} was loaded as import {From.Id} with other settings, and {obstacle}.", remedy);
}
