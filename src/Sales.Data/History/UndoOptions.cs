namespace Sales.Data;

/// <summary>How an undo behaves.</summary>
public sealed record UndoOptions
{
    /// <summary>Whether to work out and report everything, and change nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>How long to wait for an import before refusing. The default is five minutes.</summary>
    public TimeSpan LockTimeout { get; init; } = TimeSpan.FromMinutes(5);
}
