using Microsoft.EntityFrameworkCore;

namespace WebShop;

/// <summary>The app's own model. Its tables share a file with those of Sales.</summary>
public sealed class ShopDb(DbContextOptions<ShopDb> options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();

    public DbSet<OrderLine> OrderLines => Set<OrderLine>();
}

public sealed class Order
{
    public int Id { get; set; }

    public required string Branch { get; set; }

    public required DateTimeOffset PlacedAt { get; set; }

    public required List<OrderLine> Lines { get; set; }
}

public sealed class OrderLine
{
    public int Id { get; set; }

    public int OrderId { get; set; }

    public required string Sku { get; set; }

    public required int Quantity { get; set; }

    public required decimal Total { get; set; }
}
