namespace Sales.Import.Settling;

/// <summary>The earlier imports of the very file that is being loaded.</summary>
internal sealed class SameFile
{
    public SameFile(Claim claim, EarlierImports earlier)
    {
        ImportRecord record = claim.Record;
        bool isTakenAsNew = record.ContentHash is null || record.Kind == ImportKind.Mend || claim.Options.KeepBoth;
        ImportRecord[] imports = isTakenAsNew ? [] : [.. earlier.All.Where(import => import.ContentHash == record.ContentHash)];

        Current = [.. imports.Where(import => !import.IsReplaced).OrderBy(import => import.Id)];
        CurrentIds = Current.Select(import => import.Id).ToHashSet();
        IdsWithSameSettings = imports.Where(import => (import.Placement ?? record.Placement) == record.Placement)
            .Select(import => import.Id).ToHashSet();
        MayHaveOtherSettings = Current is [.., var latest] && latest.Placement != record.Placement;
        WasMovedAlong = Current is []
            && imports.MaxBy(import => import.Id) is { ReplacedBy: { } replacer } last
            && last.Placement != record.Placement
            && earlier.IsMove(replacer);
    }

    /// <summary>Those that have not been replaced, oldest first.</summary>
    public IReadOnlyList<ImportRecord> Current { get; }

    public IReadOnlySet<int> CurrentIds { get; }

    /// <summary>Those, replaced or not, that are not known to have chosen other stores or dates.</summary>
    public IReadOnlySet<int> IdsWithSameSettings { get; }

    public bool MayHaveOtherSettings { get; }

    /// <inheritdoc cref="DayFacts.WasMovedAlong" />
    public bool WasMovedAlong { get; }

    public bool WasLoaded => IdsWithSameSettings.Count > 0;
}
