using CsCheck;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Inference;

public sealed class RandomLayoutTests : InferenceFixture
{
    [Test]
    public async Task ImportAsync_MeaninglessNamesAndDecoys_IsRightOrRefused()
    {
        int read = 0;
        int tried = 0;
        List<string> wrong = [];
        foreach (int seed in Gen.Int.Positive.Seeded(80))
        {
            var export = new RandomExport(seed);
            tried++;
            try
            {
                ImportReport report = await LoadAsync(export.Text, options: new() { DryRun = true });
                decimal revenue = report.TakingsByStore.Values.Sum();
                read++;
                if (Math.Abs(revenue - export.NetSales) > export.Rounding)
                {
                    wrong.Add($"{export.Key} came to {revenue}, not {export.NetSales}: {string.Join(' ', report.Reading!.Proof)}");
                }
            }
            catch (SalesImportException refusal)
            {
                await TestContext.Out.WriteLineAsync($"{export.Key}: {string.Join(' ', refusal.Candidates)}");
            }
        }

        await TestContext.Out.WriteLineAsync($"{read} of {tried} were read.");
        string.Join('\n', wrong).Should().BeEmpty();
        read.Should().BeGreaterThan(tried * 2 / 3);
    }
}
