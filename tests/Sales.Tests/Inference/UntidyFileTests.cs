using Sales.Import;

namespace Sales.Tests.Inference;

/// <summary>An odd row or column neither stops the inference nor hides anything from it.</summary>
public sealed class UntidyFileTests : InferenceFixture
{
    [Test]
    public async Task ImportAsync_CodesTooLongToAddUp_AreNoAmounts()
    {
        const string Text = """
            Date,Item,Zq,Total
            2024-03-05,Tea,4200123494001118992233445501,2.50
            2024-03-05,Bun,42001234940011189922334455027,3.00
            2024-03-06,Pot,42001234940011189922334455093,9.00
            2024-03-06,,42001234940011189922334455141,1.25
            """;

        (await RevenueAsync(Text)).Should().Be(15.75m);
    }

    [Test]
    public async Task ImportAsync_NewStatusFirstSeenOnABrokenRow_IsStillRead()
    {
        string sampled = "Date,Item,Total,Status\n" + string.Concat(Enumerable.Repeat("2024-03-05,Tea,3.00,Paid\n", 10_050));
        string text = $"{sampled}2024-03-05,Tea,3.00,Cancelled,stray\n2024-03-05,Tea,3.00,Cancelled";

        ImportReport report = await LoadAsync(text, options: new() { MaxRejects = 1 });

        report.TakingsByStore["Shop"].Should().Be(10_050 * 3);
    }

    [Test]
    public async Task ImportAsync_TipFirstSeenPastTheSample_IsLeftOut()
    {
        string sampled = "Date,Item,Total\n" + string.Concat(Enumerable.Repeat("2024-03-05,Tea,3.00\n", 10_050));

        (await RevenueAsync($"{sampled}2024-03-05,Tip,2.00\n2024-03-05,Bun,1.00")).Should().Be((10_050 * 3) + 1);
    }
}
