using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Inference;

public sealed class MemoryTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public async Task ImportAsync_LaterFileOfALayout_TakesItsSourceFromTheDatabase()
    {
        var importer = new InferringImporter(Db);
        await importer.ImportAsync([Feed.File("Date,Item,Total\n2024-03-05,Tea,2")], inference: new() { Source = "stall" });

        ImportReport later = await importer.ImportAsync([Feed.File("Date,Item,Total,Note\n2024-04-05,Tea,3,")]);

        later.Reading!.Mapping.Source.Should().Be("stall");
    }
}
