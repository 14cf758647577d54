namespace Sales.Import.Storing;

/// <summary>Refuses, replaces or appends, once a ledger has seen every incoming sale.</summary>
/// <param name="run">The import.</param>
/// <param name="ledger">The ledger.</param>
/// <param name="file">Its last file. Only the daily feeds give one ledger more than one.</param>
/// <param name="storeName">Names a store for a message.</param>
internal sealed class Settlement(ImportRun run, Ledger ledger, StoredFile file, Func<int, string> storeName)
{
    private string FileName => file.Tally.FileName;

    /// <returns>Whether the stored sales are now other than they were.</returns>
    public async Task<bool> SettleAsync()
    {
        StoredUnit[] units = [.. ledger.Units.Where(unit => ledger.IsWholeDay || unit.Incoming.Count > 0)];
        await SettleEarlierReadingAsync().ConfigureAwait(false);
        Refuse(units.Where(unit => unit.IsFixed && !unit.HoldsIncoming));
        if (run.Options is LoadOptions { IsWholeDay: true, AllowEmpty: false })
        {
            Refuse(
                units.Where(unit => unit.Incoming.Count == 0),
                "stored sales would give way to none",
                "Check that the feed still covers those stores. If their sales really are gone, give --allow-empty.");
        }

        StoredUnit[] open = Array.FindAll(units, unit => !unit.IsFixed);
        bool hasChanged = run.Options.Replace ? await ReplaceAsync(open).ConfigureAwait(false) : await AppendAsync(open)
            .ConfigureAwait(false);
        return hasChanged || ledger.HasNewUnits;
    }

    // With another store's name, zone or order of dates, the same file's sales fall into other units and leave the old ones behind.
    private async Task SettleEarlierReadingAsync()
    {
        if (file.Record.ContentHash is not { } hash)
        {
            return;
        }

        await WarnOfOtherSourceAsync(hash).ConfigureAwait(false);
        foreach (ImportRecord twin in ledger.Earlier.Where(import => import.ContentHash == hash && !run.Appends))
        {
            for (DateOnly? date = twin.FirstDate; date <= twin.LastDate; date = date.Value.AddDays(1))
            {
                await ledger.OpenAsync(date.Value).ConfigureAwait(false);
            }

            StoredUnit[] left = [.. ledger.Units.Where(unit => unit.Incoming.Count == 0 && unit.ImportIds.Contains(twin.Id))];
            if (!run.Options.Replace)
            {
                Refuse(left, $"{FileName} was loaded before, with settings that put its sales elsewhere", "Give --replace to move them.");
            }

            run.Replaced += await ledger.DeleteAsync(left, [twin]).ConfigureAwait(false);
            run.HasOtherChanges |= left is not [];
        }
    }

    private async Task WarnOfOtherSourceAsync(string hash)
    {
        string source = file.Record.Source;
        if (ledger.HasNewUnits && await run.Db.Imports.AsNoTracking().OrderBy(import => import.Id).FirstOrDefaultAsync(
            import => import.ContentHash == hash && import.Source != source && import.Stored > 0, run.CancellationToken)
                .ConfigureAwait(false) is { } other)
        {
            run.Warnings.Add(
                Invariant($"{FileName} was loaded before under the source {Wording.Quote(other.Source)}, so its sales now count twice. ") +
                Invariant($"If that was a mistake, delete the sales whose ImportId is {other.Id}."));
        }
    }

    private async Task<bool> ReplaceAsync(StoredUnit[] units)
    {
        run.Replaced += ledger.IsWholeDay ? 0 : await ledger.DeleteAsync(units, ledger.Earlier).ConfigureAwait(false);
        HashSet<int> touched = [.. units.SelectMany(unit => unit.ImportIds)];
        foreach (ImportRecord import in ledger.Earlier)
        {
            // An import that a whole day takes in is replaced even if it stored nothing.
            bool isSameFile = import.ContentHash is not null && import.ContentHash == file.Record.ContentHash;
            if (ledger.IsWholeDay || isSameFile || touched.Contains(import.Id))
            {
                await MarkIfReplacedAsync(import, isSameFile).ConfigureAwait(false);
            }
        }

        Warn(
            units.Where(unit => unit.Incoming.Count < unit.Stored.Count),
            "Fewer sales took the place of more. Check that the file is whole");
        return !Array.TrueForAll(units, unit => unit.IsSame);
    }

    // One that has a sale left stands, and so does one with a rejected line of a date that this file does not reach.
    private async Task MarkIfReplacedAsync(ImportRecord import, bool isSameFile)
    {
        (DateOnly? first, DateOnly? last) = (file.Record.FirstDate, file.Record.LastDate);
        bool stands = await run.Db.Sales.AnyAsync(
            sale => sale.BusinessDate >= import.FirstDate && sale.BusinessDate <= import.LastDate && sale.ImportId == import.Id,
            run.CancellationToken).ConfigureAwait(false);
        stands |= !isSameFile && import.Rejected > 0 && await run.Db.RejectedLines.AnyAsync(
            line => line.ImportId == import.Id && (line.BusinessDate < first || line.BusinessDate > last), run.CancellationToken)
                .ConfigureAwait(false);
        if (!stands)
        {
            await run.Db.Imports.Where(stored => stored.Id == import.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(stored => stored.IsReplaced, true), run.CancellationToken).ConfigureAwait(false);
        }
    }

    private async Task<bool> AppendAsync(StoredUnit[] units)
    {
        long passedOver = await ledger.DeleteAsync(units.Where(unit => unit.HoldsIncoming), [file.Record]).ConfigureAwait(false);
        file.Tally.AlreadyStored += passedOver;
        bool hasAdded = units is not [] && file.Tally.Accepted > file.Tally.AlreadyStored;
        if (hasAdded && passedOver > 0)
        {
            Warn(units.Where(unit => unit.HoldsIncoming), $"Some days of {FileName} were not added, as the very same lines are stored");
        }

        Warn(
            units.Where(unit => !unit.HoldsIncoming && unit.Lookalikes > 0),
            $"{FileName} added lines that are the same as stored ones. If it has those days whole, load it again with --replace");
        if (ledger.ChangedLines > 0)
        {
            string lines = Wording.Count(ledger.ChangedLines, "line");
            run.Warnings.Add($"{FileName}: the id of {lines} is stored with other content, which was kept.");
        }

        return hasAdded;
    }

    private void Refuse(IEnumerable<StoredUnit> conflicts)
    {
        bool isWithinLoad = conflicts.SelectMany(unit => unit.ImportIds).Any(run.Owns);
        Refuse(
            conflicts,
            isWithinLoad ? "an earlier file of this load has other sales for the same stores and days" : "other sales are stored already",
            ledger.IsWholeDay ? "Give --replace to replace the whole day with these files."
            : isWithinLoad ? $"Load {FileName} afterwards: with --replace if it has those days whole, or --append if the rest of them."
            : $"Give --replace if {FileName} has all the sales of those stores and days, or --append if none of its lines is stored yet.");
    }

    private void Refuse(IEnumerable<StoredUnit> units, string cause, string mend)
    {
        if (List(units) is [_, ..] list)
        {
            throw new SalesImportException($"Nothing was imported, because {cause}:{list}\n{mend}");
        }
    }

    private void Warn(IEnumerable<StoredUnit> units, string warning)
    {
        if (List(units) is [_, ..] list)
        {
            run.Warnings.Add($"{warning}:{list}");
        }
    }

    private string List(IEnumerable<StoredUnit> units) =>
        Wording.Lines(units.OrderBy(unit => unit.Date).Select(unit => unit.Describe(storeName)), units.Count());
}
