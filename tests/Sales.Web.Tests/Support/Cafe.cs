using System.Text;
using Sales.Import;

namespace Sales.Web.Tests.Support;

/// <summary>An invented café's export, with receipts, tax, categories and tenders. Its clock is six hours behind UTC.</summary>
internal static class Cafe
{
    private const string Header = "When,Receipt,Item,Group,Paid,Off,Tax,Clerk,Tender\n";

    // Monday 3 March 2025, then the next Monday and Tuesday.
    private const string Lines = """
        2025-03-03 09:10,r1,Latte,Drinks,4.00,0,0.40,Ana,Card
        2025-03-10 09:15,r2,Latte,Drinks,4.00,0,0.40,Ana,Card
        2025-03-10 09:15,r2,Scone,Cakes,2.00,1.00,0.20,Ana,Card
        2025-03-10 19:45,r3,Latte,Drinks,8.00,0,0.80,Bo,<b>Cash</b>
        2025-03-11 12:00,r4,Scone,Cakes,-3.00,0,-0.30,Bo,Card
        2025-03-11 12:30,r5,Water,,1.00,0,0.10,Bo,
        """;

    private static readonly Mapping Till = Mapping.Parse("""
        source: till
        currency: USD
        time_zone: Etc/GMT+6
        columns: {date: When, receipt: Receipt, name: Item, category: Group, total: Paid, discount: Off, tax: Tax, staff: Clerk}
        attributes: {payment: Tender}
        """);

    public static async Task<Shop> OpenAsync()
    {
        var shop = new Shop();
        using SalesDbContext db = shop.Open();
        using var export = new MemoryStream(Encoding.UTF8.GetBytes(Header + Lines));
        await new MappedImporter(db).ImportAsync(Till, FeedFile.FromStream(export, "cafe.csv"));
        return shop;
    }
}
