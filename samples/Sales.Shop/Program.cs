using Microsoft.EntityFrameworkCore;
using Sales.Core;
using Sales.Data;
using Sales.Import;
using WebShop;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.AddSqlite<ShopDb>(builder.Configuration.GetConnectionString("Shop") ?? "Data Source=shop.db");
builder.Services.AddSales((services, options) => options.UseSalesSqlite(services.GetRequiredService<ShopDb>().Database.GetDbConnection()));
builder.Services.AddScoped<Checkout>();
WebApplication app = builder.Build();

app.MapPost("/orders", async (Order order, Checkout checkout, CancellationToken cancellationToken) =>
{
    try
    {
        await checkout.PlaceAsync(order, cancellationToken);
        return Results.Ok(new { order.Id });
    }
    catch (SalesImportException refusal)
    {
        return Results.BadRequest(refusal.Problems);
    }
});

app.MapGet("/products", (SalesDbContext sales) => SalesQuery.OfAverageSoldForAndSkuPriceBySku().RunAsync(sales));
app.MapGet("/products/{sku}", (Sku sku, SalesDbContext sales) =>
    SalesQuery.Of(Measure.Units, Measure.Revenue).By(Dimension.Store, Dimension.Month).WithSkus(sku).RunAsync(sales));
app.MapGet("/report", (DateOnly? from, DateOnly? to, SalesDbContext sales) => sales.ReportAsync(from, to));

app.Run();
