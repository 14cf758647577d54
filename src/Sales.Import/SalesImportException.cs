namespace Sales.Import;

/// <summary>A refused import. Nothing was changed.</summary>
/// <param name="message">The place, the cause and the mend.</param>
/// <param name="innerException">The fault underneath, if any.</param>
public sealed class SalesImportException(string message, Exception? innerException = null) : SalesException(message, innerException)
{
    /// <summary>The first twenty problems of each file, where rejected lines are the cause.</summary>
    public IReadOnlyList<ImportProblem> Problems { get; init; } = [];
}
