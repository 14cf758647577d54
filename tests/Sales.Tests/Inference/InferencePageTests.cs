using Sales.Import;

namespace Sales.Tests.Inference;

/// <summary>The page on loading with no mapping shows what really happens.</summary>
public sealed class InferencePageTests : InferenceFixture
{
    private const string TwoAmounts =
        "Date,Item,Amount 1,Amount 2\n2024-03-05,Tea,2.50,1.10\n2024-03-05,Bun,3.00,4.75\n2024-03-06,Tea,2.50,0.40";

    private static string Page => File.ReadAllText(Repository.PathOf("docs/inference.md"));

    [Test]
    public async Task Load_ProvenFile_PrintsWhatThePageShows()
    {
        using var folder = new TempFolder();
        IEnumerable<object[]> rows = Trade.Orders(seed: 3).Lines().Take(12).Select(line => new object[]
        {
            line.Order.Time, line.Order.Number, line.Product, line.Units, line.Price, line.Discount,
            line.Net, line.TaxAt(19), line.Net + line.TaxAt(19),
        });
        string file = folder.Write("kasse.csv", Trade.Export("Datum;Bon;Artikel;Menge;Einzelpreis;Rabatt;Netto;MwSt;Brutto", rows));

        ToolResult result = await Tool.RunAsync("load", folder["shop.db"], file);

        Page.Should().Contain($"$ sales load shop.db kasse.csv\n{result.Output.Split("\n\n")[0]}\n```");
    }

    [Test]
    public async Task Load_FileInDoubt_PrintsWhatThePageShows()
    {
        using var folder = new TempFolder();

        ToolResult result = await Tool.RunAsync("load", folder["shop.db"], folder.Write("till.csv", TwoAmounts));

        Page.Should().Contain($"$ sales load shop.db till.csv\n{result.Errors.ReplaceLineEndings("\n")}```");
    }

    [Test]
    public async Task Sample_FileInDoubt_LoadsTheCandidateThatAgreesWithTheTill()
    {
        using var folder = new TempFolder();
        SalesDbContext db = Db;
        string path = folder.Write("till.csv", TwoAmounts);
        decimal tillsOwnTotal = 6.25m;
        List<string> shown = [];

        try
        {
            ImportReport report = await new InferringImporter(db).ImportAsync([path], new LoadOptions { DryRun = true });
            shown.AddRange(report.Reading!.Proof.Concat(report.Reading.Assumptions));
        }
        catch (SalesImportException doubt) when (doubt.Candidates.Count > 0)
        {
            ReadingCandidate chosen = doubt.Candidates.First(candidate => candidate.Revenue == tillsOwnTotal);
            await new InferringImporter(db).ImportAsync([path], inference: new InferenceOptions { Choose = chosen.Number });
        }

        shown.Should().BeEmpty();
        Stored(Measure.Revenue).Revenue.Should().Be(tillsOwnTotal);
    }
}
