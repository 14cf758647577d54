namespace Sales.Import;

/// <summary>A refused import. Nothing was changed.</summary>
public sealed class SalesImportException : SalesException
{
    /// <inheritdoc cref="SalesException(string, Exception)" />
    public SalesImportException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <inheritdoc cref="SalesException(Phrase, Phrase, Exception)" />
    public SalesImportException(Phrase cause, Phrase? remedy, Exception? innerException = null)
        : base(cause, remedy, innerException)
    {
    }

    /// <summary>The first twenty problems of each file, where rejected lines are the cause.</summary>
    public IReadOnlyList<ImportProblem> Problems { get; init; } = [];

    /// <summary>The ways in which a file that came with no mapping could be read, where that doubt is the cause.</summary>
    public IReadOnlyList<ReadingCandidate> Candidates { get; init; } = [];
}
