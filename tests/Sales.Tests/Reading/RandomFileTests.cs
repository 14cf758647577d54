using CsCheck;
using Sales.Import;

namespace Sales.Tests.Reading;

public sealed class RandomFileTests
{
    private static readonly Gen<Func<byte[], byte[]>> Damage = Gen.Select(
        Gen.Int[0, 4],
        Gen.Int[0, 999_999],
        Gen.OneOf(Gen.Byte, Gen.OneOf<byte>([.. "\0\",;\n{}[]-.9"u8, 0xFF])),
        Func<byte[], byte[]> (kind, place, value) => bytes => Damaged(bytes, kind, (int)(bytes.Length * (long)place / 1_000_000), value));

    [Test]
    public async Task Sales_InAnyDialect_ReadBackEqual()
    {
        foreach ((WrittenSale[] sales, Dialect dialect) in Gen.Select(AnyFile.Sales, AnyFile.Dialects).Seeded(400))
        {
            Feed feed = await Feed.ReadAsync(sales.ToTable().Save(dialect), AnyFile.Mapping);

            feed.Rejects.Select(line => $"{line.Text}: {line.Reason}").Should().BeEmpty("it is {0}", dialect);
            feed.Sales.Select(AsWritten).Should().Equal(sales.Where(sale => !sale.IsVoid), "it is {0}", dialect);
        }
    }

    [TestCase(Container.Csv)]
    [TestCase(Container.Json)]
    [TestCase(Container.JsonLines)]
    [TestCase(Container.Xlsx)]
    [TestCase(Container.Xls)]
    public async Task DamagedBytes_AreStoredWholeOrRefusedWithOurOwnError(Container container)
    {
        using var database = new TestDatabase();
        await using SalesDbContext db = database.Open();
        long stored = 0, refused = 0;
        var cases = Gen.Select(AnyFile.Sales, AnyFile.Dialects, Damage.Array[1, 4]).Seeded(100);
        foreach ((int index, var (sales, dialect, damage)) in cases.Index())
        {
            byte[] whole = sales.ToTable().Save(dialect with { Container = container, IsGzipped = index % 8 == 0 });
            FeedFile file = Feed.File(damage.Aggregate(whole, (bytes, harm) => harm(bytes)));
            try
            {
                Mapping mapping = AnyFile.Mapping with { Source = $"till {index}" };
                stored += (await new MappedImporter(db).ImportAsync(mapping, file, new() { MaxRejects = index % 2 })).Stored;
            }
            catch (SalesImportException)
            {
                refused++;
            }

            (await db.Sales.LongCountAsync()).Should().Be(stored, "file {0} must be stored whole or not at all", index);
        }

        refused.Should().BePositive();
    }

    [TestCase(Container.Csv, true)]
    [TestCase(Container.Xlsx, false)]
    public async Task DamagedBytes_UnderAChecksum_NeverGiveOtherSales(Container container, bool isGzipped)
    {
        byte[] whole = AnyFile.Sales.Seeded(1).First().ToTable().Save(new() { Container = container, IsGzipped = isGzipped });
        Feed expected = await Feed.ReadAsync(whole, AnyFile.Mapping);
        int refused = 0;
        foreach (Func<byte[], byte[]> damage in Damage.Seeded(300))
        {
            try
            {
                (await Feed.ReadAsync(damage(whole), AnyFile.Mapping)).Sales.Should().Equal(expected.Sales);
            }
            catch (SalesImportException)
            {
                refused++;
            }
        }

        refused.Should().BePositive();
    }

    private static WrittenSale AsWritten(SaleLine sale) =>
        new(sale.Timestamp!.Value, sale.Sku.Value, sale.Quantity, sale.SoldFor, sale.Store, IsVoid: false);

    private static byte[] Damaged(byte[] bytes, int kind, int at, byte value) => kind switch
    {
        0 => bytes[..at],
        1 => [.. bytes[..at], value, .. bytes[at..]],
        2 => [.. bytes[..at], .. bytes.Skip(at + 1)],
        _ => [.. bytes[..at], value, .. bytes.Skip(at + 1)],
    };
}
