namespace Sales.Web.Tests.Support;

/// <summary>Serves <see cref="Shop.OfFortnightAsync"/> to tests that only read it.</summary>
public abstract class FortnightFixture
{
    private protected Shop Shop { get; private set; } = null!;

    private protected Site Site { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task Serve()
    {
        Shop = await Shop.OfFortnightAsync();
        Site = await Site.StartAsync(Shop.Configure);
    }

    [OneTimeTearDown]
    public async Task StopServing()
    {
        await Site.DisposeAsync();
        Shop.Dispose();
    }
}
