namespace Sales.Tests;

[SetUpFixture]
public sealed class TestRun
{
    [OneTimeSetUp]
    public void SayWhatIsSkipped()
    {
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("SALES_TEST_POSTGRES")))
        {
            TestContext.Error.WriteLine("The PostgreSQL tests are skipped. Source .ci/postgres.sh to start a server for them.");
        }
    }

    [OneTimeTearDown]
    public void DropSchemas() => CitusLease.DropSpares();
}
