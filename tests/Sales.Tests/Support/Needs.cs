namespace Sales.Tests.Support;

internal static class Needs
{
    /// <summary>Skips the test for want of something, except in CI, where nothing may be skipped.</summary>
    public static void That(bool isThere, string otherwise)
    {
        if (isThere)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(otherwise);
        }

        Assert.Ignore(otherwise);
    }
}
