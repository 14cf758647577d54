using Sales.Data.History;
using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>A store's day with its outcome, and the sales that carrying the outcome out will touch.</summary>
internal sealed class DayDecision
{
    /// <param name="claim">The file.</param>
    /// <param name="day">The day's lines, which are not kept.</param>
    /// <param name="match">How they pair with the stored sales.</param>
    /// <param name="facts">What was known of the day.</param>
    /// <param name="heldBefore">The stored sales that the same file supplied or shared before.</param>
    public DayDecision(Claim claim, DayLines day, LineMatch match, in DayFacts facts, List<ComparedLine> heldBefore)
    {
        Day = day.Day;
        Facts = facts;
        Outcome = DayRules.Decide(facts);
        Stored = ComparedLine.Count(day.Stored);
        InFile = claim.Coverage.SalesOn(day.Day);
        Suppliers = [.. day.Stored.Select(sale => sale.ImportId).Distinct()];

        switch (Outcome)
        {
            case DayOutcome.Replace or DayOutcome.Remove:
                Displaced = [.. day.Stored.Select(sale => sale.SaleId)];
                Dropped = match.UnpairedSales.Except(heldBefore).Count();
                break;
            case DayOutcome.PassOver when facts.IsAsLoadedBefore:
                PassOver(day, day.Lines, heldBefore, claim.Record.Id);
                break;
            case DayOutcome.PassOver:
            case DayOutcome.AddTheRest when facts.Correction != Correction.None:
                PassOver(day, [.. match.Pairs.Select(pair => pair.Line)], match.Pairs.Select(pair => pair.Sale), claim.Record.Id);
                break;
            case DayOutcome.AddTheRest:
                PassOver(day, [.. match.Known.Select(pair => pair.Line)], match.Known.Select(pair => pair.Sale), claim.Record.Id);
                break;
            case DayOutcome.PassOverAsOldReading:
                PassOver(day, day.Lines, day.Stored, claim.Record.Id);
                break;
            case DayOutcome.PassOverAsOutdated:
                PassedOver = InFile;
                break;
        }
    }

    public StoreDay Day { get; }

    public DayFacts Facts { get; }

    public DayOutcome Outcome { get; }

    public SalesCount Stored { get; }

    public SalesCount InFile { get; }

    /// <summary>The imports that supplied the stored sales.</summary>
    public int[] Suppliers { get; }

    /// <summary>The ids of the stored sales to displace.</summary>
    public long[] Displaced { get; } = [];

    /// <summary>How many of those came from other files and are not in this one.</summary>
    public int Dropped { get; }

    /// <summary>The file's lines that are not to be stored.</summary>
    public SalesCount PassedOver { get; private set; }

    /// <summary>The ids that those lines have for now, where they are only some of the day's.</summary>
    public long[] PassedOverIds { get; private set; } = [];

    /// <summary>The stored sales that stand for them.</summary>
    public List<SharedSales> Shared { get; } = [];

    public bool IsAllPassedOver => Outcome is DayOutcome.PassOver or DayOutcome.PassOverAsOutdated or DayOutcome.PassOverAsOldReading;

    public bool ChangesSales => Outcome is DayOutcome.Add or DayOutcome.AddTheRest or DayOutcome.Replace or DayOutcome.Remove;

    private void PassOver(DayLines day, List<ComparedLine> lines, IEnumerable<ComparedLine> sales, int importId)
    {
        PassedOver = ComparedLine.Count(lines);
        PassedOverIds = IsAllPassedOver ? [] : [.. lines.Select(line => line.SaleId)];

        // A run ends with its supplier, as another source's sales may have the ids between two suppliers'.
        HashSet<long> sharedIds = [.. sales.Select(sale => sale.SaleId)];
        int? supplierOfRun = null;
        foreach (ComparedLine sale in day.Stored)
        {
            if (!sharedIds.Contains(sale.SaleId))
            {
                supplierOfRun = null;
                continue;
            }

            if (sale.ImportId != supplierOfRun)
            {
                Shared.Add(new() { BusinessDate = Day.Date, StoreId = Day.StoreId, ImportId = importId, FirstSaleId = sale.SaleId });
                supplierOfRun = sale.ImportId;
            }

            Shared[^1].LastSaleId = sale.SaleId;
        }
    }
}
