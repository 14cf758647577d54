namespace Sales.Import.Settling;

/// <summary>Decides what becomes of one store's day. These are the rules of docs/corrections.md, and they stand nowhere else.</summary>
internal static class DayRules
{
    public static DayOutcome Decide(in DayFacts day)
    {
        if (day.Lines == 0)
        {
            return WithNoLines(day);
        }

        DayOutcome outcome = WithLines(day);
        bool addsSales = outcome is DayOutcome.Add or DayOutcome.AddTheRest or DayOutcome.Replace;
        if (!addsSales || day.KeepsBoth)
        {
            return outcome;
        }

        if (day.IsStoredElsewhere)
        {
            return DayOutcome.RefuseStoredElsewhere;
        }

        bool isCorrecting = day.Kind == ImportKind.Replace || day.Correction != Correction.None;
        bool mayMove = isCorrecting && !day.IsMoveInDoubt;
        return day.MovedIds > 0 && !mayMove ? DayOutcome.RefuseMovedIds : outcome;
    }

    public static bool IsRefusal(this DayOutcome outcome) => outcome >= DayOutcome.RefuseDifferentSales;

    private static DayOutcome WithNoLines(in DayFacts day)
    {
        if (day.Stored == 0)
        {
            return DayOutcome.Leave;
        }

        if (ReplacesWholeDays(day))
        {
            return day.WasMovedAlong ? DayOutcome.Leave : Emptying(day);
        }

        if (day.WasFilledUnderOtherSettings)
        {
            return DayOutcome.RefuseOtherSettings;
        }

        // The same file again says nothing new about a day that other imports have filled since.
        bool claimsTheDay = day.Kind == ImportKind.Load && !(day.IsSameFile && day.IsAsLoadedBefore);
        return claimsTheDay ? DayOutcome.RefuseDifferentSales : DayOutcome.Leave;
    }

    private static DayOutcome WithLines(in DayFacts day)
    {
        if (ReplacesWholeDays(day))
        {
            return Replacing(day);
        }

        if (day.Correction != Correction.None)
        {
            return Moving(day);
        }

        if (day.Kind == ImportKind.Mend)
        {
            return Mending(day);
        }

        if (day.WasCorrectedSince && !day.IsSame)
        {
            return DayOutcome.PassOverAsOutdated;
        }

        return day.Kind == ImportKind.Append ? Appending(day) : Loading(day);
    }

    // A corrected setting replaces only what the file would have replaced, had the setting been right from the start.
    private static bool ReplacesWholeDays(in DayFacts day) => day.Kind == ImportKind.Replace
        && (day.Correction == Correction.None || (day.Correction == Correction.Store && day.IsOlderThanCorrected));

    private static DayOutcome Emptying(in DayFacts day)
    {
        if (day.IsFromThisLoad)
        {
            return DayOutcome.RefuseDifferentSales;
        }

        if (day.MayHoldOnlyMends)
        {
            return DayOutcome.RefuseMendsAsWholeDay;
        }

        return day.IsEmptyingInDoubt ? DayOutcome.RefuseEmptying : DayOutcome.Remove;
    }

    private static DayOutcome Loading(in DayFacts day)
    {
        if (day.Stored == 0)
        {
            return day.WasEmptied ? DayOutcome.RefuseDifferentSales : DayOutcome.Add;
        }

        bool hasOtherSales = !day.IsSame && !day.IsAsLoadedBefore && !day.LacksOnlyMends;
        bool isReadDifferently = day.IsSameFile && day.HasOtherTaxOrHour;
        if (!hasOtherSales && !isReadDifferently)
        {
            return DayOutcome.PassOver;
        }

        if (day.HasOldReadingOfSameTakings)
        {
            return DayOutcome.PassOverAsOldReading;
        }

        return hasOtherSales ? DayOutcome.RefuseDifferentSales : DayOutcome.RefuseDifferentReading;
    }

    private static DayOutcome Replacing(in DayFacts day)
    {
        if (day.Stored == 0)
        {
            return DayOutcome.Add;
        }

        if (day.IsSame && !day.HasOtherTaxOrHour && !day.HasOtherDetails)
        {
            return DayOutcome.PassOver;
        }

        // The replace only puts a setting right, so it must not take away what came after the file.
        if (day.WasMovedAlong && !day.KeepsAllStored)
        {
            return DayOutcome.PassOverAsOutdated;
        }

        if (day.IsFromThisLoad && !day.IsSame)
        {
            return DayOutcome.RefuseDifferentSales;
        }

        return day.MayHoldOnlyMends && !day.KeepsAllStored ? DayOutcome.RefuseMendsAsWholeDay : DayOutcome.Replace;
    }

    private static DayOutcome Appending(in DayFacts day)
    {
        if (day.KnownIds == day.Lines)
        {
            return DayOutcome.PassOver;
        }

        bool mayReuseIds = day.KeepsBoth && !day.HasUniqueIds;
        if (day.ChangedIds > 0 && !mayReuseIds)
        {
            return DayOutcome.RefuseChangedIds;
        }

        if (day.KeepsBoth)
        {
            return AddingNewIds(day);
        }

        // One bare line is alike by chance too often to be taken for a repeat.
        bool isBeyondChance = day.AreLookalikesMarked || day.Lines > 1;
        if (day.IsAsLoadedBefore || ((day.IsSame || day.IsOneImportsPart) && isBeyondChance))
        {
            return DayOutcome.PassOver;
        }

        bool mayBeFullerExport = day.Lookalikes > 0 && (day.AreLookalikesMarked || day.IncludesOneImportsPart);
        bool mayBeAppendedTwice = day.IsSameFile && day.Stored > 0;
        return mayBeFullerExport || mayBeAppendedTwice ? DayOutcome.RefuseLookalikes : AddingNewIds(day);
    }

    private static DayOutcome Mending(in DayFacts day)
    {
        long newLines = day.Lines - day.KnownIds;
        if (newLines == 0)
        {
            return DayOutcome.PassOver;
        }

        if (newLines > day.RejectsToMend)
        {
            return DayOutcome.RefuseUnexpectedMends;
        }

        if (day.ChangedIds > 0 && !day.KeepsBoth)
        {
            return DayOutcome.RefuseChangedIds;
        }

        return day.MayBeMendedAlready && !day.KeepsBoth ? DayOutcome.RefuseLookalikes : AddingNewIds(day);
    }

    private static DayOutcome Moving(in DayFacts day)
    {
        if (day.Stored == 0)
        {
            return day.WasEmptied ? DayOutcome.RefuseCrowdedMove : DayOutcome.Add;
        }

        // Two exports of a whole day that differ cannot both be right. A day that a new zone cuts in two is shared between them.
        if (day.Kind == ImportKind.Replace && day.Correction == Correction.Store)
        {
            bool mayBeOtherSales = day.HasAppendedSales && !day.AreLookalikesMovedAlready;
            return day.IsSame && !mayBeOtherSales ? DayOutcome.PassOver : DayOutcome.RefuseCrowdedMove;
        }

        if (day.ChangedIds > 0 || (day.Lookalikes > 0 && !day.AreLookalikesMovedAlready))
        {
            return DayOutcome.RefuseCrowdedMove;
        }

        return day.IsAllStored ? DayOutcome.PassOver : DayOutcome.AddTheRest;
    }

    private static DayOutcome AddingNewIds(in DayFacts day) => day.KnownIds > 0 ? DayOutcome.AddTheRest : DayOutcome.Add;
}
