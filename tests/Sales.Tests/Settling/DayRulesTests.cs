using Sales.Import.Settling;
using static Sales.Import.Settling.DayOutcome;

namespace Sales.Tests.Settling;

/// <summary>The rules as a table: the facts about one store's day, and what each kind of load does with them.</summary>
public sealed class DayRulesTests
{
    private static readonly DayFacts New = new() { Lines = 3 };
    private static readonly DayFacts NoLines = new() { Stored = 3 };
    private static readonly DayFacts Other = new() { Lines = 3, Stored = 3 };
    private static readonly DayFacts Same = Other with { Lookalikes = 3, IsOneImportsPart = true, IncludesOneImportsPart = true };
    private static readonly DayFacts Fuller = Same with { Lines = 4, IsOneImportsPart = false };
    private static readonly DayFacts Part = new() { Lines = 2, Stored = 5, Lookalikes = 2, IsOneImportsPart = true };

    // Each row gives the outcome of a plain load, an append and a replace.
    private static readonly (string Name, DayFacts Day, DayOutcome Load, DayOutcome Append, DayOutcome Replace)[] Loads =
    [
        ("a new day", New, Add, Add, Add),
        ("the same day", Same, PassOver, PassOver, PassOver),
        ("other sales", Other, RefuseDifferentSales, Add, Replace),
        ("another file of the load", Other with { IsFromThisLoad = true }, RefuseDifferentSales, Add, RefuseDifferentSales),
        ("a fuller export", Fuller, RefuseDifferentSales, RefuseLookalikes, Replace),
        ("a fuller export, insisted on", Fuller with { KeepsBoth = true }, RefuseDifferentSales, Add, Replace),
        ("a bare line alike", Other with { Lookalikes = 1 }, RefuseDifferentSales, Add, Replace),
        ("a timed line alike", Other with { Lookalikes = 1, AreLookalikesMarked = true }, RefuseDifferentSales, RefuseLookalikes, Replace),
        ("one bare line, as stored", Same with { Lines = 1, Stored = 1, Lookalikes = 1 }, PassOver, RefuseLookalikes, PassOver),
        ("an earlier part", Part, RefuseDifferentSales, PassOver, Replace),
        ("an earlier part's file", Part with { IsSameFile = true, IsAsLoadedBefore = true }, PassOver, PassOver, Replace),
        ("a day without its mends", Part with { LacksOnlyMends = true }, PassOver, PassOver, Replace),
        ("some stored ids", Other with { KnownIds = 2 }, RefuseDifferentSales, AddTheRest, Replace),
        ("only stored ids", Other with { Stored = 5, KnownIds = 3 }, RefuseDifferentSales, PassOver, Replace),
        ("a changed id", Other with { KnownIds = 2, ChangedIds = 1 }, RefuseDifferentSales, RefuseChangedIds, Replace),
        ("a moved id", New with { MovedIds = 1 }, RefuseMovedIds, RefuseMovedIds, Add),
        ("a moved or reused id", New with { MovedIds = 1, IsMoveInDoubt = true }, RefuseMovedIds, RefuseMovedIds, RefuseMovedIds),
        ("new details", Same with { HasOtherDetails = true }, PassOver, PassOver, Replace),
        ("a file's tax, read anew", Same with { IsSameFile = true, HasOtherTaxOrHour = true }, RefuseDifferentReading, PassOver, Replace),
        ("the same file, read anew", Other with { IsSameFile = true }, RefuseDifferentSales, RefuseLookalikes, Replace),
        ("an outdated file", Other with { WasCorrectedSince = true }, PassOverAsOutdated, PassOverAsOutdated, Replace),
        ("an emptied day", New with { WasEmptied = true }, RefuseDifferentSales, Add, Add),
        ("no lines", NoLines, RefuseDifferentSales, Leave, Remove),
        ("no lines, as before", NoLines with { IsSameFile = true, IsAsLoadedBefore = true }, Leave, Leave, Remove),
        ("no lines, in doubt", NoLines with { IsEmptyingInDoubt = true }, RefuseDifferentSales, Leave, RefuseEmptying),
        ("other settings", NoLines with { WasFilledUnderOtherSettings = true }, RefuseOtherSettings, RefuseOtherSettings, Remove),
        ("stored elsewhere", New with { IsStoredElsewhere = true }, RefuseStoredElsewhere, RefuseStoredElsewhere, RefuseStoredElsewhere),
        ("stored elsewhere, insisted on", New with { IsStoredElsewhere = true, KeepsBoth = true }, Add, Add, Add),
    ];

    private static readonly DayFacts Mend = new() { Kind = ImportKind.Mend, Lines = 1, Stored = 1, RejectsToMend = 1 };
    private static readonly DayFacts ToStore = Other with { Kind = ImportKind.Replace, Correction = Correction.Store };
    private static readonly DayFacts ToZone = ToStore with { Correction = Correction.WithinStore };

    private static readonly (string Name, DayFacts Day, DayOutcome Outcome)[] Corrections =
    [
        ("a mend like a stored line", Mend with { Lookalikes = 1, IsOneImportsPart = true }, Add),
        ("a mend whose id is stored", Mend with { KnownIds = 1, RejectsToMend = 0 }, PassOver),
        ("a mend of a replaced day", Mend with { RejectsToMend = 0 }, RefuseUnexpectedMends),
        ("more mends than rejects", Mend with { Lines = 2 }, RefuseUnexpectedMends),
        ("a mend like another import's line", Mend with { Lookalikes = 1, MayBeMendedAlready = true }, RefuseLookalikes),
        ("mends alone as a whole day", Other with { Kind = ImportKind.Replace, MayHoldOnlyMends = true }, RefuseMendsAsWholeDay),
        ("a move to a free day", ToStore with { Stored = 0 }, Add),
        ("a move to an emptied day", ToStore with { Stored = 0, WasEmptied = true }, RefuseCrowdedMove),
        ("a move to the same day", ToStore with { Lookalikes = 3 }, PassOver),
        ("a move over an older export", ToStore with { IsOlderThanCorrected = true }, Replace),
        ("a move over a newer export", ToStore, RefuseCrowdedMove),
        ("a part's move", ToStore with { Kind = ImportKind.Append }, AddTheRest),
        ("a new zone after an overlapping file's", ToZone with { Lookalikes = 1, AreLookalikesMovedAlready = true }, AddTheRest),
        ("a new zone, with lines like a neighbour's", ToZone with { Lookalikes = 1 }, RefuseCrowdedMove),
        ("a new zone, with no lines on a neighbour's day", ToZone with { Lines = 0 }, Leave),
    ];

    private static IEnumerable<string> LoadNames => Loads.Select(row => row.Name);

    private static IEnumerable<string> CorrectionNames => Corrections.Select(row => row.Name);

    [TestCaseSource(nameof(LoadNames))]
    public void Decide_EachKindOfLoad(string name)
    {
        var row = Loads.Single(row => row.Name == name);

        ImportKind[] kinds = [ImportKind.Load, ImportKind.Append, ImportKind.Replace];

        kinds.Select(kind => DayRules.Decide(row.Day with { Kind = kind })).Should().Equal(row.Load, row.Append, row.Replace);
    }

    [TestCaseSource(nameof(CorrectionNames))]
    public void Decide_MendsAndMoves(string name)
    {
        var row = Corrections.Single(row => row.Name == name);

        DayRules.Decide(row.Day).Should().Be(row.Outcome);
    }

    [Test]
    public void IsRefusal_GoesByTheName() => Enum.GetValues<DayOutcome>().Should()
        .OnlyContain(outcome => outcome.IsRefusal() == outcome.ToString().StartsWith("Refuse", StringComparison.Ordinal));
}
