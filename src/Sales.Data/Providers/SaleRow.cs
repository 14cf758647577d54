using System.ComponentModel;

namespace Sales.Data.Providers;

/// <summary>A <see cref="Sale"/> on its way into the database in bulk. Amounts and the quantity are <see cref="FixedPoint"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public record struct SaleRow
{
    /// <inheritdoc cref="Sale.BusinessDate" />
    public DateOnly BusinessDate { get; set; }

    /// <inheritdoc cref="Sale.StoreId" />
    public int StoreId { get; set; }

    /// <inheritdoc cref="Sale.Sku" />
    public string Sku { get; set; }

    /// <inheritdoc cref="Sale.StaffId" />
    public string StaffId { get; set; }

    /// <inheritdoc cref="Sale.Timestamp" />
    public DateTime Timestamp { get; set; }

    /// <inheritdoc cref="Sale.LocalHour" />
    public int? LocalHour { get; set; }

    /// <inheritdoc cref="Sale.Quantity" />
    public long Quantity { get; set; }

    /// <inheritdoc cref="Sale.SoldFor" />
    public long SoldFor { get; set; }

    /// <summary>What the line was worth before any discount.</summary>
    public long ListValue { get; set; }

    /// <inheritdoc cref="Sale.Cost" />
    public long? Cost { get; set; }

    /// <inheritdoc cref="Sale.Tax" />
    public long? Tax { get; set; }

    /// <summary>The product's name on the sale's own line, or null if it has none.</summary>
    public string? Name { get; set; }

    /// <summary>The category on the sale's own line, or null if it has none.</summary>
    public string? Category { get; set; }

    /// <summary>The sale's own attributes, or null if it has none.</summary>
    public AttributeSet? Attributes { get; set; }

    /// <inheritdoc cref="Sale.Receipt" />
    public string? Receipt { get; set; }

    /// <inheritdoc cref="Sale.ExternalId" />
    public string? ExternalId { get; set; }

    /// <inheritdoc cref="Sale.ImportId" />
    public int? ImportId { get; set; }

    /// <inheritdoc cref="Sale.Line" />
    public long? Line { get; set; }

    /// <summary>What stands for the name, category and attributes in the table. Only rows handed to a provider have these.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public LabelIds LabelIds { get; internal set; }

    internal readonly bool HasLabels => Name is not null || Category is not null || Attributes is not null;
}
