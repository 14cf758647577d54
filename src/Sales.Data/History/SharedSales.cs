using System.ComponentModel;

namespace Sales.Data.History;

/// <summary>A run of one store's sales of one day that an import passed over, because an earlier import had supplied them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SharedSales
{
    /// <summary>The day.</summary>
    public DateOnly BusinessDate { get; set; }

    /// <summary>The store.</summary>
    public int StoreId { get; set; }

    /// <summary>The import that passed them over.</summary>
    public int ImportId { get; set; }

    /// <summary>The lowest id among the sales.</summary>
    public long FirstSaleId { get; set; }

    /// <summary>The highest id among the sales.</summary>
    public long LastSaleId { get; set; }

    /// <summary>Tells whether a sale of this store and day is in the run.</summary>
    public bool Includes(long saleId) => saleId >= FirstSaleId && saleId <= LastSaleId;
}
