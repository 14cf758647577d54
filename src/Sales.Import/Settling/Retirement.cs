using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>Retires the earlier imports and rejected lines that a settled file has left with nothing to say.</summary>
internal sealed class Retirement(Claim claim, EarlierImports earlier, SameFile sameFile, List<DayDecision> days, Move? move)
{
    private ImportRecord Record => claim.Record;

    private bool IsWholeDays => Record.Kind is ImportKind.Load or ImportKind.Replace;

    private bool ReplacesWholeDays => Record.Kind == ImportKind.Replace && move is null;

    /// <summary>Whether the log has an import like each of the files, and a replace would close no other import's rejects.</summary>
    public static async Task<bool> IsLoggedAsync(Claim claim, EarlierImports earlier)
    {
        ImportRecord[] alike = [.. earlier.All.Where(import => claim.Files.Any(file => file.IsLike(import)))];
        if (!claim.Files.All(file => alike.Any(file.IsLike)))
        {
            return false;
        }

        int[] others = [.. earlier.Current.Except(alike).Where(import => import.Rejected > 0).Select(import => import.Id)];
        if (claim.Record.Kind != ImportKind.Replace || others is [])
        {
            return true;
        }

        List<OpenReject> rejects = await RejectsOfAsync(claim, others).ConfigureAwait(false);
        return !rejects.Exists(reject => IsCovered(claim, reject));
    }

    /// <returns>Whether any rejected line came off the list.</returns>
    public async Task<bool> RetireAsync(bool isRepeat)
    {
        if (isRepeat && !ReplacesWholeDays)
        {
            // The earlier import has these on the list, or has had them mended.
            await OwnRejects().ExecuteDeleteAsync(claim.CancellationToken).ConfigureAwait(false);
            return false;
        }

        int[] withRejects = [.. earlier.Current.Where(import => import.Rejected > 0).Select(import => import.Id)];
        List<OpenReject> rejects = withRejects is [] ? [] : await RejectsOfAsync(claim, withRejects).ConfigureAwait(false);
        HashSet<long> settled = await SettledAmongAsync(rejects).ConfigureAwait(false);
        IEnumerable<int> stillRejecting = rejects.Where(reject => !settled.Contains(reject.Id)).Select(reject => reject.ImportId);
        int[] replaced = await WithNoSaleLeftAsync([.. Touched().Except(stillRejecting)]).ConfigureAwait(false);
        if (replaced is not [])
        {
            int replacer = Record.Id;
            await claim.Db.Imports.Where(import => EF.Parameter(replaced).Contains(import.Id)).ExecuteUpdateAsync(
                set => set.SetProperty(import => import.IsReplaced, true).SetProperty(import => import.ReplacedBy, replacer),
                claim.CancellationToken).ConfigureAwait(false);
        }

        // A replaced import keeps its rejects, which no longer count.
        IEnumerable<OpenReject> closed = rejects.Where(reject => settled.Contains(reject.Id) && !replaced.Contains(reject.ImportId));
        await claim.Run.Writer.History.CloseRejectsAsync(closed.Select(reject => reject.Id), Record.Id).ConfigureAwait(false);
        return !isRepeat && settled.Count > 0;
    }

    private static Task<List<OpenReject>> RejectsOfAsync(Claim claim, int[] importIds) =>
        OpenReject.Of(claim.Db.RejectedLines.Where(line => importIds.Contains(line.ImportId))).ToListAsync(claim.CancellationToken);

    private static bool IsCovered(Claim claim, OpenReject reject)
    {
        bool isOfItsStores = claim.IsForEveryStore || (reject.StoreId is { } store && claim.CoversStore(store));
        return isOfItsStores && reject.Date is { } date && claim.Coverage.Spans(date);
    }

    private IQueryable<RejectedLine> OwnRejects()
    {
        int[] own = claim.OwnIds;
        return claim.Db.RejectedLines.Where(line => own.Contains(line.ImportId));
    }

    /// <summary>The earlier rejects whose lines the file has either stored, shown to be gone, or rejected again itself.</summary>
    private async Task<HashSet<long>> SettledAmongAsync(List<OpenReject> rejects)
    {
        HashSet<long> settled = [];
        HashSet<StoreDay> added = [.. days.Where(day => IsWholeDays && day.Outcome == DayOutcome.Add).Select(day => day.Day)];
        foreach (IGrouping<int, OpenReject> import in rejects.GroupBy(reject => reject.ImportId))
        {
            bool isReadAgain = sameFile.CurrentIds.Contains(import.Key) && (move is not null || ReplacesWholeDays);
            ImportRecord record = earlier.Find(import.Key)!;
            bool coversItsStores = ReplacesWholeDays && await CoversStoresOfAsync(record).ConfigureAwait(false);
            foreach (OpenReject reject in import)
            {
                bool isReplaced = ReplacesWholeDays && (IsCovered(claim, reject) || (coversItsStores && MustBeCovered(reject, record)));
                bool isAdded = reject is { StoreId: { } store, Date: { } date } && added.Contains(new(store, date));
                if (isReadAgain || isReplaced || isAdded)
                {
                    settled.Add(reject.Id);
                }
            }
        }

        if (rejects is not [] && IsWholeDays && claim.HasRejects)
        {
            settled.UnionWith(await RejectedAgainAsync(rejects).ConfigureAwait(false));
        }

        return settled;
    }

    // A reject whose date or store is unknown lies within its import's. Format 1 recorded the store of none.
    private bool MustBeCovered(OpenReject reject, ImportRecord import)
    {
        bool coversItsDates = IsWithinDates(import);
        if (reject.Date is not { } date)
        {
            return coversItsDates;
        }

        return reject.StoreId is null && claim.Coverage.Spans(date) && (coversItsDates || import.Kind is null);
    }

    private async Task<bool> CoversStoresOfAsync(ImportRecord import)
    {
        List<int> stores = await claim.Db.Sales
            .Where(sale => sale.BusinessDate >= import.FirstDate && sale.BusinessDate <= import.LastDate && sale.ImportId == import.Id)
            .Select(sale => sale.StoreId).Distinct().ToListAsync(claim.CancellationToken).ConfigureAwait(false);
        IEnumerable<int> sharedStores = earlier.Shared.Where(run => run.ImportId == import.Id).Select(run => run.StoreId);
        return stores.Concat(sharedStores).All(claim.CoversStore) && Touched().Contains(import.Id);
    }

    private Task<List<long>> RejectedAgainAsync(List<OpenReject> rejects)
    {
        int[] importIds = [.. rejects.Select(reject => reject.ImportId).Distinct()];
        IQueryable<RejectedLine> own = OwnRejects();
        IQueryable<RejectedLine> others = claim.Db.RejectedLines.Where(line => importIds.Contains(line.ImportId));
        return others.Join(own, other => other.Text, again => again.Text, (other, again) => new { Other = other, Again = again })
            .Where(pair => pair.Other.BusinessDate == pair.Again.BusinessDate && pair.Other.StoreId == pair.Again.StoreId)
            .Select(pair => pair.Other.Id).Distinct().ToListAsync(claim.CancellationToken);
    }

    /// <summary>The earlier imports that a replace or a move has dealt with, in whole or in part.</summary>
    private HashSet<int> Touched()
    {
        if (move is null && !ReplacesWholeDays)
        {
            return [];
        }

        HashSet<int> touched = [.. sameFile.CurrentIds, .. days.SelectMany(day => day.Suppliers)];
        IEnumerable<StoreDay> dealtWith = days.Select(day => day.Day).Concat(move?.OldDays ?? []);
        touched.UnionWith(dealtWith.SelectMany(earlier.SharersOf));
        if (claim.IsForEveryStore)
        {
            touched.UnionWith(earlier.Current.Where(IsWithinDates).Select(import => import.Id));
        }

        touched.IntersectWith(earlier.Current.Select(import => import.Id));
        return touched;
    }

    private bool IsWithinDates(ImportRecord import) => import.FirstDate >= Record.FirstDate && import.LastDate <= Record.LastDate;

    // An import stays current while any sale that it supplied or shared is still stored.
    private async Task<int[]> WithNoSaleLeftAsync(int[] importIds)
    {
        if (importIds is [])
        {
            return [];
        }

        DateOnly? first = importIds.Min(id => earlier.Find(id)!.FirstDate);
        DateOnly? last = importIds.Max(id => earlier.Find(id)!.LastDate);
        IQueryable<Sale> sales = claim.Db.Sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last);
        List<int> suppliers = await sales.Where(sale => EF.Parameter(importIds).Contains(sale.ImportId!.Value))
            .Select(sale => sale.ImportId!.Value).Distinct().ToListAsync(claim.CancellationToken).ConfigureAwait(false);

        int[] rest = [.. importIds.Except(suppliers)];
        IQueryable<int> sharers =
            from run in claim.Run.Writer.History.Shared
            where EF.Parameter(rest).Contains(run.ImportId)
            from sale in claim.Db.Sales
            where sale.BusinessDate == run.BusinessDate && sale.StoreId == run.StoreId
            where sale.Id >= run.FirstSaleId && sale.Id <= run.LastSaleId
            select run.ImportId;
        return [.. rest.Except(await sharers.Distinct().ToListAsync(claim.CancellationToken).ConfigureAwait(false))];
    }
}
