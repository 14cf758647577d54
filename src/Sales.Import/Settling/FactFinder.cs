using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>Gathers the facts about each store's day that a file affects. It decides nothing.</summary>
internal sealed class FactFinder
{
    // A few days can lose their only sales. More than that, and more than the file has, suggests a stray date or a file with gaps.
    private const int MostDaysEmptiedByChance = 2;

    private readonly Claim _claim;
    private readonly EarlierImports _earlier;
    private readonly SameFile _sameFile;
    private readonly bool _isEmptyingInDoubt;

    public FactFinder(Claim claim, EarlierImports earlier, SameFile sameFile, StoredDays days)
    {
        _claim = claim;
        _earlier = earlier;
        _sameFile = sameFile;

        int emptied = days.WithSales.Count(day => claim.Covers(day) && !claim.Coverage.HasLineOn(day));
        bool hasLargeGaps = !claim.IsForEveryStore && emptied > Math.Max(MostDaysEmptiedByChance, claim.Coverage.Days.Count);
        _isEmptyingInDoubt = (claim.Options.IsWholeDay || hasLargeGaps) && !claim.Options.AllowEmpty;
    }

    public required Move? Move { get; init; }

    public required ILookup<StoreDay, MovedLine> MovedTo { get; init; }

    public required ILookup<StoreDay, StoredElsewhere> Elsewhere { get; init; }

    /// <summary>The file's rejects that have the very text of a line which has been mended before.</summary>
    public required List<OpenReject> MendedBefore { get; init; }

    private MendedRejects? Mended => _claim.Mended;

    public DayFacts Of(DayLines day, LineMatch match)
    {
        List<List<ComparedLine>> parts = [.. day.Stored.GroupBy(sale => sale.ImportId).Select(part => part.ToList())];
        List<ComparedLine> held = HeldBySameFile(day);
        long lines = _claim.Coverage.SalesOn(day.Day).Count;
        bool isPlainLoad = _claim.Record.Kind == ImportKind.Load;
        bool isMend = _claim.Record.Kind == ImportKind.Mend;
        return new()
        {
            Kind = _claim.Record.Kind!.Value,
            Correction = Move?.CorrectionOf(day.Day) ?? Correction.None,
            KeepsBoth = _claim.Options.KeepBoth,
            HasUniqueIds = _claim.Options.HasUniqueIds,
            Lines = lines,
            Stored = day.Stored.Count,
            KnownIds = match.Known.Count,
            ChangedIds = match.ChangedIds,
            MovedIds = MovedTo[day.Day].Count(),
            IsMoveInDoubt = MovedTo[day.Day].Any(line => line.MayBeCounted && (Move is not null || !_claim.Covers(line.From))),
            Lookalikes = match.Lookalikes.Count,
            AreLookalikesMarked = match.Lookalikes.Exists(pair => pair.Line.IsMarked || pair.Sale.IsMarked),
            IsOneImportsPart = parts.Exists(part => AreSame(day, part, match)),
            IncludesOneImportsPart = match.Lookalikes is not [] && parts.Exists(part => Includes(day, part, match)),
            HasOtherTaxOrHour = match.Pairs.Any(pair => pair.Line.TaxAndHour != pair.Sale.TaxAndHour),
            HasOtherDetails = match.Pairs.Any(pair => pair.Line.Details != pair.Sale.Details || pair.Line.LineId != pair.Sale.LineId),
            HasOldReadingOfSameTakings = isPlainLoad && HasOldReadingOfSameTakings(day),
            LacksOnlyMends = lines > 0 && match.Pairs.Count() == lines && MendsLackedOn(day) is not [],
            HasAppendedSales = parts.Exists(part => _earlier.Find(part[0].ImportId)?.Kind is ImportKind.Append or ImportKind.Mend),
            IsFromThisLoad = day.Stored.Select(sale => sale.ImportId).Concat(_earlier.SharersOf(day.Day)).Any(_claim.Run.Owns),
            IsSameFile = _sameFile.WasLoaded || _sameFile.Current is not [],
            IsAsLoadedBefore = _sameFile.WasLoaded && lines == held.Count && AreSame(day, held, match),
            WasCorrectedSince = _earlier.CorrectorsOf(_sameFile.IdsWithSameSettings, day.Day).Any(),
            WasFilledUnderOtherSettings = _sameFile.MayHaveOtherSettings && held is not [] && !_claim.Coverage.HasLineOn(day.Day),
            WasMovedAlong = _sameFile.WasMovedAlong,
            WasEmptied = day.Stored is [] && _earlier.DisplacersOf(day.Day).Any(displacer => !_earlier.IsMove(displacer)),
            IsEmptyingInDoubt = _isEmptyingInDoubt && !_claim.Coverage.HasLineOn(day.Day),
            IsStoredElsewhere = Elsewhere.Contains(day.Day),
            IsOlderThanCorrected = Move is not null && day.Stored is not [] && day.Stored.TrueForAll(sale => sale.ImportId < Move.From.Id),
            AreLookalikesMovedAlready = Move is not null && match.Lookalikes.TrueForAll(pair => Move.WasBegunBy(pair.Sale.ImportId)),
            RejectsToMend = isMend ? Mended!.CountOn(day, _earlier) : 0,
            MayBeMendedAlready = isMend && Mended!.MayBeMendedAlready(day, _earlier),
            MayHoldOnlyMends = Mended is not null && _claim.LineCount <= Mended.Count,
        };
    }

    /// <summary>The stored sales that an earlier import of the same file supplied or shared.</summary>
    public List<ComparedLine> HeldBySameFile(DayLines day) =>
        _sameFile.Current is [] ? [] : day.Stored.FindAll(sale => _earlier.Holds(_sameFile.CurrentIds, day.Day, sale));

    /// <summary>The file's rejects whose mends explain why a day has more stored sales than the file, if any do.</summary>
    public OpenReject[] MendsLackedOn(DayLines day)
    {
        int lacked = day.Stored.Count - day.Lines.Count;
        OpenReject[] rejects = [.. MendedBefore.Where(reject => reject.MayBeOf(day.Day)).Take(lacked)];
        if (rejects is [] || rejects.Length < lacked)
        {
            return [];
        }

        List<ComparedLine> unmended = day.Stored.FindAll(sale => _earlier.Find(sale.ImportId)?.Kind != ImportKind.Mend);
        return new LineMatch(day.Lines, unmended).UnpairedSales.Any() ? [] : rejects;
    }

    private bool HasOldReadingOfSameTakings(DayLines day) =>
        _claim.HasSourceOfBuiltInMapping
        && day.Stored.TrueForAll(sale => _earlier.Find(sale.ImportId) is { Kind: null })
        && ComparedLine.Count(day.Stored).Revenue == _claim.Coverage.SalesOn(day.Day).Revenue;

    private static bool AreSame(DayLines day, List<ComparedLine> sales, LineMatch withAll) =>
        sales.Count == day.Lines.Count && Includes(day, sales, withAll);

    private static bool Includes(DayLines day, List<ComparedLine> sales, LineMatch withAll)
    {
        if (sales.Count > day.Lines.Count)
        {
            return false;
        }

        LineMatch match = sales.Count == day.Stored.Count ? withAll : new(day.Lines, sales);
        return !match.UnpairedSales.Any();
    }
}
