namespace Sales.Data.History;

/// <summary>A <see cref="Sale"/> that an import took out of the sales, kept with its id so that it can be brought back.</summary>
internal sealed class DisplacedSale
{
    public int DisplacedBy { get; set; }

    public long Id { get; set; }

    public Sku Sku { get; set; }

    public DateOnly BusinessDate { get; set; }

    public decimal SoldFor { get; set; }

    public StaffId StaffId { get; set; }

    public DateTime Timestamp { get; set; }

    public int StoreId { get; set; }

    public decimal Quantity { get; set; }

    public decimal? ListValue { get; set; }

    public decimal? Cost { get; set; }

    public decimal? Tax { get; set; }

    public int? NameId { get; set; }

    public int? CategoryId { get; set; }

    public int? AttributesId { get; set; }

    public string? Receipt { get; set; }

    public int? LocalHour { get; set; }

    public string? ExternalId { get; set; }

    public int? ImportId { get; set; }

    public long? Line { get; set; }
}
