namespace Sales.Core;

/// <summary>What a database holds.</summary>
public sealed record DatabaseInfo
{
    /// <summary>The first business date that has a sale, or null if there is none.</summary>
    public DateOnly? FirstDate { get; init; }

    /// <summary>The last business date that has a sale, or null if there is none.</summary>
    public DateOnly? LastDate { get; init; }

    /// <summary>The number of business dates that have a sale.</summary>
    public int Days { get; init; }

    /// <summary>The number of sale lines.</summary>
    public long Sales { get; init; }

    /// <summary>Their revenue.</summary>
    public decimal Revenue { get; init; }

    /// <summary>The currency's ISO code, or null until an import names one.</summary>
    public string? Currency { get; init; }

    /// <summary>The feeds that have imports which still count, by name.</summary>
    public IReadOnlyList<SourceInfo> Sources { get; init; } = [];

    /// <summary>The stores that have sales, by name.</summary>
    public IReadOnlyList<StoreInfo> Stores { get; init; } = [];

    /// <summary>The names of the attributes that queries can use.</summary>
    public IReadOnlyList<string> Attributes { get; init; } = [];

    /// <summary>The rejected lines that have not been mended.</summary>
    public long RejectedLines { get; init; }

    /// <summary>The sales that imports displaced, which are kept so that those imports can be undone.</summary>
    public long DisplacedSales { get; init; }

    /// <summary>The version of the tables' layout.</summary>
    public int Format { get; init; }

    /// <summary>The room that the tables and their indexes take, in bytes.</summary>
    public long Bytes { get; init; }
}

/// <summary>A feed's imports, other than those that were replaced or undone.</summary>
/// <param name="Name">The feed's name.</param>
/// <param name="Imports">How many there are.</param>
/// <param name="FirstDate">The first business date that they cover, or null if they name none.</param>
/// <param name="LastDate">The last, likewise.</param>
/// <param name="LastImportedAt">When the latest began, in UTC.</param>
public sealed record SourceInfo(string Name, int Imports, DateOnly? FirstDate, DateOnly? LastDate, DateTime LastImportedAt);

/// <summary>A store's sales.</summary>
/// <param name="Name">The store's name.</param>
/// <param name="FirstDate">The business date of its first sale.</param>
/// <param name="LastDate">The business date of its last.</param>
/// <param name="Sales">The number of sale lines.</param>
/// <param name="Revenue">Their revenue.</param>
public sealed record StoreInfo(string Name, DateOnly FirstDate, DateOnly LastDate, long Sales, decimal Revenue);
