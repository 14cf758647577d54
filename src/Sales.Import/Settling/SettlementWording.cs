namespace Sales.Import.Settling;

/// <summary>Words the outcomes that a user must hear of, each with its days and, for a refusal, the choice that settles it.</summary>
internal sealed class SettlementWording(Claim claim, List<DayDecision> days, FactFinder facts)
{
    private string File => claim.FileName;

    public void ThrowIfRefused()
    {
        // Other settings explain every other difference, so they are told first.
        DayOutcome[] refusals = [.. days.Select(day => day.Outcome).Where(DayRules.IsRefusal)];
        if (refusals is not [])
        {
            DayOutcome outcome = refusals.Contains(DayOutcome.RefuseOtherSettings) ? DayOutcome.RefuseOtherSettings : refusals.Min();
            List<DayDecision> refused = days.FindAll(day => day.Outcome == outcome);
            (Phrase cause, Phrase remedy) = Explain(outcome, refused);
            throw new SalesImportException($"Nothing was imported, because {cause}:{List(refused)}", remedy);
        }
    }

    public void Warn()
    {
        Warn(
            day => day.Displaced is not [] && day.InFile.Count < day.Stored.Count,
            "Fewer sales took the place of more. Check that the file is whole, and undo the import if it is not");
        Warn(
            day => day.Outcome == DayOutcome.PassOverAsOutdated,
            $"{File} was loaded before, and later imports have corrected some of its days. They were left as they are");
        Warn(
            day => day.Outcome == DayOutcome.PassOverAsOldReading,
            $"Release 1.0 stored the same takings with other lines or no tax. Give {Setting.Replace} to store them as {File} is read now");
        Warn(
            day => day is { Outcome: DayOutcome.PassOver, Facts.HasOtherTaxOrHour: true },
            $"{File} has another tax or hour for sales that are stored. Give {Setting.Replace} to store those");
        if (claim.Record is { Kind: ImportKind.Append, MovedFrom: null } && days.Exists(Adds))
        {
            Warn(
                day => day is { Outcome: DayOutcome.PassOver, Facts.KnownIds: 0 },
                $"Some days of {File} were not added, as the very same lines are stored");
            Warn(
                day => Adds(day) && day.Facts is { KeepsBoth: false, Lookalikes: > 0 },
                $"{File} added lines that look like stored ones. If it has those days whole, load it again with {Setting.Replace}");
        }
    }

    private static bool Adds(DayDecision day) => day.Outcome is DayOutcome.Add or DayOutcome.AddTheRest;

    private void Warn(Predicate<DayDecision> applies, Phrase warning)
    {
        if (days.FindAll(applies) is [_, ..] some)
        {
            claim.Run.Warnings.Add($"{warning}:{List(some)}");
        }
    }

    private Refusal Explain(DayOutcome outcome, List<DayDecision> refused) => outcome switch
    {
        DayOutcome.RefuseDifferentSales when refused.Exists(day => day.Facts.IsFromThisLoad) => new(
            "an earlier file of this load has other sales for the same stores and days",
            $"Load {File} afterwards: with {Setting.Replace} if it has those days whole, or {Setting.Append} if the rest of them."),
        DayOutcome.RefuseDifferentSales when claim.IsForEveryStore => new(
            "other sales are stored already",
            $"Give {Setting.Replace} to replace the whole day with these files."),
        DayOutcome.RefuseDifferentSales when refused.TrueForAll(day => day.Facts.IsSameFile) => new(
            $"{File} was loaded before, and is now read differently",
            $"Give {Setting.Replace} to correct the stored sales."),
        DayOutcome.RefuseDifferentSales => new(
            "other sales are stored already",
            $"Give {Setting.Replace} if {File} has all the sales of those stores and days, " +
            $"or {Setting.Append} if none of its lines is stored yet."),
        DayOutcome.RefuseDifferentReading => new(
            $"{File} was loaded before, and its tax or its hours are now read differently",
            $"Give {Setting.Replace} to correct the stored sales."),
        DayOutcome.RefuseOtherSettings => new(
            $"{File} was loaded before, with settings that put its sales elsewhere",
            $"Give {Setting.Replace} to move them, or {Setting.KeepBoth} if these really are other sales."),
        DayOutcome.RefuseEmptying when claim.IsForEveryStore => new(
            "stored sales would give way to none",
            $"Check that the feed still covers those stores. If their sales really are gone, give {Setting.AllowEmpty}."),
        DayOutcome.RefuseEmptying => new(
            $"{File} runs from {claim.Coverage.First:O} to {claim.Coverage.Last:O} with no line on most of the stored days between",
            $"Correct any stray date, or load each run of days as a file of its own. If those sales are gone, give {Setting.AllowEmpty}."),
        DayOutcome.RefuseLookalikes => new(
            $"{File} has lines that are the same as stored sales",
            $"Give {Setting.Replace} if it has those days whole. If they really are further sales, add {Setting.KeepBoth}."),
        DayOutcome.RefuseChangedIds when claim.Options.HasUniqueIds => new(
            "a sale has an Id that is stored with other content",
            "Give a new sale a new Id. In a retry, send the sale just as before, with the same time."),
        DayOutcome.RefuseChangedIds => new(
            $"{File} has ids that are stored with other content",
            $"Give {Setting.Replace} with an export of those whole days if the lines were corrected, " +
            $"or add {Setting.KeepBoth} if the till has used the ids again."),
        DayOutcome.RefuseMovedIds => new(
            $"{File} has ids that are stored on another day",
            $"To move the sales, give {Setting.Replace} with an export that covers both their dates, " +
            $"or add {Setting.KeepBoth} if the till has used the ids again."),
        DayOutcome.RefuseStoredElsewhere => new(
            $"the sales of {File} are stored already under another source or store",
            $"Undo that import if this file should take its place. If these really are other sales, give {Setting.KeepBoth}."),
        DayOutcome.RefuseUnexpectedMends => new(
            $"{File} has more lines than import {claim.Options.Mends} has rejects for these days, or they have been replaced since",
            $"Leave those lines out. If the file has its days whole, give {Setting.Replace}; if they are new, leave out {Setting.Mends}."),
        DayOutcome.RefuseMendsAsWholeDay => new(
            $"{File} seems to hold only mended lines, which would take the place of whole days",
            $"Give {Setting.Append} in place of {Setting.Replace}. If it does have its days whole, leave out {Setting.Mends}."),
        _ => new(
            $"the sales of {File} would move to days that other imports have filled or emptied",
            $"Undo import {facts.Move?.From.Id}, and then load the file as if for the first time."),
    };

    private string List(List<DayDecision> some) => Wording.Lines(some.Select(Describe), some.Count);

    private string Describe(DayDecision day)
    {
        string place = claim.Describe(day.Day);
        if (day.Outcome == DayOutcome.RefuseStoredElsewhere)
        {
            StoredElsewhere found = facts.Elsewhere[day.Day].First();
            return Invariant($"{place}: {day.InFile} in the file, as in import {found.ImportId} of {Wording.Quote(found.Source)}");
        }

        if (day.Outcome == DayOutcome.RefuseMovedIds)
        {
            MovedLine[] moved = [.. facts.MovedTo[day.Day]];
            return Invariant($"{place}: {Wording.Count(moved.Length, "id")}, stored on dates such as {moved[0].From.Date:O}");
        }

        string stored = day.Facts.WasEmptied ? "none stored since a replace emptied the day" : $"{day.Stored} stored";
        return $"{place}: {stored}, {day.InFile} in the file";
    }

    private sealed record Refusal(Phrase Cause, Phrase Remedy);
}
