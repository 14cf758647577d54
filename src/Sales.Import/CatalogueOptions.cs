namespace Sales.Import;

/// <summary>How a catalogue is read and stored.</summary>
public sealed record CatalogueOptions
{
    /// <summary>Whether the file becomes the whole catalogue of its kind, so that what it leaves out is forgotten.</summary>
    public bool Replace { get; init; }

    /// <inheritdoc cref="ImportOptions.DryRun" />
    public bool DryRun { get; init; }

    /// <summary>The order of dates such as 05/03/2024. The default is what the file shows.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A point or a comma. The default is what the file shows.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(value), "Give '.' or ','.");
    }

    /// <summary>The file's code page, such as <c>windows-1250</c>, where it cannot be told from the bytes.</summary>
    public string? Encoding { get; init; }

    /// <summary>The worksheet of a workbook. The default is the one with the key column.</summary>
    public string? Sheet { get; init; }

    /// <inheritdoc cref="ImportOptions.LockTimeout" />
    public TimeSpan LockTimeout { get; init; } = new ImportOptions().LockTimeout;
}
