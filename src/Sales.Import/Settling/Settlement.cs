using Sales.Data.History;
using Sales.Import.Checking;
using Sales.Import.Storing;

namespace Sales.Import.Settling;

/// <summary>
/// Sets a file against the stored sales, once all its lines are in the transaction: it gathers the facts about each store's day,
/// has <see cref="DayRules"/> decide, and then carries the outcomes out.
/// </summary>
internal sealed class Settlement
{
    private readonly Claim _claim;
    private readonly EarlierImports _earlier;
    private readonly SameFile _sameFile;
    private readonly List<DayDecision> _days = [];
    private readonly List<long> _mendedRejectIds = [];
    private Move? _move;
    private List<MovedLine> _movedLines = [];

    private Settlement(Claim claim, EarlierImports earlier)
    {
        _claim = claim;
        _earlier = earlier;
        _sameFile = new(claim, earlier);
    }

    /// <summary>Whether the load changes the sales or the list of rejected lines, or tells of dates without sales.</summary>
    public bool IsNews { get; private set; }

    /// <summary>Whether the log has this very import already, so that there is nothing to record.</summary>
    public bool IsRepeat { get; private set; }

    public StoredSalesEffect Effect { get; private set; } = new();

    private SalesHistory History => _claim.Run.Writer.History;

    private bool ChangesSales => _move is not null || _days.Exists(day => day.ChangesSales);

    /// <summary>Decides on every day, or refuses the load.</summary>
    public static async Task<Settlement> DecideAsync(Claim claim)
    {
        var settlement = new Settlement(claim, await EarlierImports.LoadAsync(claim).ConfigureAwait(false));
        await settlement.DecideAsync().ConfigureAwait(false);
        return settlement;
    }

    /// <summary>Removes what is passed over or displaced, and writes the history.</summary>
    public async Task CarryOutAsync()
    {
        foreach (IGrouping<DateOnly, DayDecision> date in _days.GroupBy(day => day.Day.Date))
        {
            await PassOverAsync(date.Key, [.. date]).ConfigureAwait(false);
            await History.DisplaceAsync(date.Key, date.SelectMany(day => day.Displaced), _claim.Record.Id).ConfigureAwait(false);
        }

        foreach (IGrouping<DateOnly, MovedLine> date in MovedFromOtherDays().GroupBy(line => line.From.Date))
        {
            await History.DisplaceAsync(date.Key, date.Select(line => line.SaleId), _claim.Record.Id).ConfigureAwait(false);
        }

        await History.ShareAsync(_days.SelectMany(day => day.Shared)).ConfigureAwait(false);
        await History.CloseRejectsAsync(_mendedRejectIds, _claim.Record.Id).ConfigureAwait(false);
        IsNews |= await new Retirement(_claim, _earlier, _sameFile, _days, _move).RetireAsync(IsRepeat).ConfigureAwait(false);

        _claim.Record.Displaced = Effect.Displaced;
        _claim.Record.Dropped = _days.Sum(day => day.Dropped);
        foreach (StoredFile file in _claim.Files)
        {
            await file.RecordAsync(_claim.Run).ConfigureAwait(false);
        }
    }

    private async Task DecideAsync()
    {
        StoredDays stored = await StoredDays.FindAsync(_claim, _earlier, _sameFile).ConfigureAwait(false);
        _move = await Move.FindAsync(_claim, _earlier, _sameFile, stored).ConfigureAwait(false);
        if (_move is not null)
        {
            await _move.WithdrawAsync().ConfigureAwait(false);
            stored = await StoredDays.FindAsync(_claim, _earlier, _sameFile).ConfigureAwait(false);
        }

        StoreDay[] newDays = [.. _claim.Coverage.DaysWithSales.Except(stored.WithSales)];
        List<StoredElsewhere> elsewhere = await new SalesElsewhere(_claim).FindAsync(newDays).ConfigureAwait(false);
        _movedLines = await MovedLines.FindAsync(_claim).ConfigureAwait(false);
        var finder = new FactFinder(_claim, _earlier, _sameFile, stored)
        {
            Move = _move,
            MendedBefore = await MendedBeforeAsync().ConfigureAwait(false),
            MovedTo = _movedLines.ToLookup(line => line.To),
            Elsewhere = elsewhere.ToLookup(found => found.Day),
        };

        await foreach (DayLines day in stored.ReadAsync(_claim.CancellationToken).ConfigureAwait(false))
        {
            Decide(day, finder);
        }

        var wording = new SettlementWording(_claim, _days, finder);
        wording.ThrowIfRefused();
        wording.Warn();
        await SumUpAsync().ConfigureAwait(false);
    }

    private void Decide(DayLines day, FactFinder finder)
    {
        List<ComparedLine> heldBefore = finder.HeldBySameFile(day);
        if (!_claim.Covers(day.Day) && heldBefore is [])
        {
            return;
        }

        var match = new LineMatch(day.Lines, day.Stored);
        var decision = new DayDecision(_claim, day, match, finder.Of(day, match), heldBefore);
        _days.Add(decision);
        CountPassedOver(day, decision);
        if (decision is { Outcome: DayOutcome.PassOver, Facts.LacksOnlyMends: true })
        {
            _mendedRejectIds.AddRange(finder.MendsLackedOn(day).Select(reject => reject.Id));
        }
    }

    private async Task<List<OpenReject>> MendedBeforeAsync()
    {
        if (!_claim.HasRejects || _claim.Record.Kind != ImportKind.Load)
        {
            return [];
        }

        return await OpenReject.Of(History.MendedBefore(_claim.Record.Id)).ToListAsync(_claim.CancellationToken).ConfigureAwait(false);
    }

    private void CountPassedOver(DayLines day, DayDecision decision)
    {
        if (_claim.Files is [var only])
        {
            only.Counts.AlreadyStored += decision.PassedOver.Count;
            return;
        }

        foreach (StoredFile file in decision.IsAllPassedOver ? _claim.Files : [])
        {
            file.Counts.AlreadyStored += day.Lines.Count(line => line.ImportId == file.Record.Id);
        }
    }

    private async Task SumUpAsync()
    {
        MovedLine[] movedLines = [.. MovedFromOtherDays()];
        Effect = new()
        {
            Replaced = Sum(DayOutcome.Replace),
            Removed = Sum(DayOutcome.Remove),
            Moved = (_move?.Sales ?? default) + new SalesCount(movedLines.Length, movedLines.Sum(line => line.SoldFor)),
            PassedOver = _days.Aggregate(default(SalesCount), (sum, day) => sum + day.PassedOver),
        };

        bool changesAnything = ChangesSales || _claim.Mended is not null;
        IsRepeat = !changesAnything && await Retirement.IsLoggedAsync(_claim, _earlier).ConfigureAwait(false);
        bool hasNoSales = !_claim.Coverage.DaysWithSales.Any();
        IsNews = !IsRepeat && (changesAnything || hasNoSales || _claim.HasRejects);
    }

    private SalesCount Sum(DayOutcome outcome) =>
        _days.Where(day => day.Outcome == outcome).Aggregate(default(SalesCount), (sum, day) => sum + day.Stored);

    // A line that moved from a day which is itself replaced goes with that day.
    private IEnumerable<MovedLine> MovedFromOtherDays()
    {
        HashSet<StoreDay> filled = [.. _days.Where(day => day.ChangesSales).Select(day => day.Day)];
        HashSet<StoreDay> cleared = [.. _days.Where(day => day.Displaced is not []).Select(day => day.Day)];
        return _movedLines.Where(line => filled.Contains(line.To) && !cleared.Contains(line.From));
    }

    private async Task PassOverAsync(DateOnly date, List<DayDecision> days)
    {
        int[] own = _claim.OwnIds;
        int[] stores = [.. days.Where(day => day.IsAllPassedOver).Select(day => day.Day.StoreId)];
        if (stores is not [])
        {
            await _claim.Run.Writer
                .DeleteAsync(date, sale => own.Contains(sale.ImportId!.Value) && EF.Parameter(stores).Contains(sale.StoreId))
                .ConfigureAwait(false);
        }

        await History.DeleteAsync(date, days.SelectMany(day => day.PassedOverIds)).ConfigureAwait(false);
    }
}
