using Sales.Data.Providers;

namespace Sales.Import.Checking;

/// <summary>What the checking thread hands to the writing thread. It is handed back and used again.</summary>
internal sealed class Batch
{
    private const int Capacity = 5_000;
    private const int MostRejectedCharacters = 1 << 20;

    private int _rejectedCharacters;

    // The last line may bring a return with it.
    public SaleRow[] Sales { get; } = new SaleRow[Capacity + 1];

    public int Count { get; set; }

    public List<Store> Stores { get; } = [];

    public List<Product> Products { get; } = [];

    public List<RejectedLine> Rejects { get; } = [];

    public bool IsFull => Count + Rejects.Count >= Capacity || _rejectedCharacters > MostRejectedCharacters;

    public void Add(RejectedLine line)
    {
        Rejects.Add(line);
        _rejectedCharacters += line.Text.Length;
    }

    public void Clear()
    {
        Count = 0;
        _rejectedCharacters = 0;
        Stores.Clear();
        Products.Clear();
        Rejects.Clear();
    }
}
