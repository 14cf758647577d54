using Sales.Import;

namespace WebShop;

public sealed class Checkout(ShopDb shop, SaleImporter importer)
{
    /// <summary>Saves an order and records its sales, both or neither.</summary>
    public async Task PlaceAsync(Order order, CancellationToken cancellationToken = default)
    {
        await using var transaction = await shop.Database.BeginTransactionAsync(cancellationToken);
        shop.Orders.Add(order);
        await shop.SaveChangesAsync(cancellationToken);

        var sales = order.Lines.Select(line => new NewSale(order.Branch, line.Sku, line.Total, order.PlacedAt)
        {
            Id = $"{line.Id}",
            Receipt = $"{order.Id}",
            Quantity = line.Quantity,
        });
        await importer.RecordAsync("web-shop", sales, cancellationToken);
        await transaction.CommitAsync(cancellationToken);
    }
}
