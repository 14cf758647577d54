namespace Sales.Core;

/// <summary>A shop, or any other place that a feed sells from.</summary>
public sealed class Store
{
    /// <summary>The id from the stores file. Stores that mapped feeds add have negative ids, so the two never meet.</summary>
    public int Id { get; set; }

    /// <summary>The latest name.</summary>
    public string Name { get; set; } = "";

    /// <summary>The postcode, or empty text.</summary>
    public string Postcode { get; set; } = "";

    /// <summary>The address, or empty text.</summary>
    public string Address { get; set; } = "";

    /// <summary>The mapped feed that added the store, or null for a store from the stores file.</summary>
    public string? Source { get; set; }

    /// <summary>What <see cref="Source"/> calls the store.</summary>
    public string? Code { get; set; }

    /// <summary>The latest business date whose feed described the store. An older feed does not change it.</summary>
    public DateOnly? AsOf { get; set; }
}
