using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Sales.Web.Tests;

public sealed class ConcurrencyTests
{
    private const int Clients = 32;

    private static readonly DateOnly Day = new(2025, 3, 17);

    // Each of these takes several statements, between which an import could commit.
    private static readonly string[] Paths =
    [
        "/api/query?by=store,day&measures=revenue,discount&total&compare=previous&from=2025-03-11&to=2025-03-17",
        "/api/query?by=store,sku&total&from=2025-03-10",
        "/dashboard",
        "/dashboard/sales",
    ];

    private static readonly Sold[][] Versions =
    [
        [new(3000, Shop.MillRoad, 1, Shop.Kettle), new(2000, Shop.Headingley, 2, Shop.Mug, 10)],
        [new(1000, Shop.MillRoad, 1, Shop.Mug, 20), new(2500, Shop.Markup, 3, Shop.Kettle)],
    ];

    [Test]
    public async Task Requests_WhileADayIsImportedAndReplaced_AllSucceedAndSeeOneState()
    {
        HashSet<(string Path, string Amounts)> whole = await AnswersOfEachStateAsync();
        using Shop shop = await Shop.OfFortnightAsync();
        await using Site site = await Site.StartAsync(shop.Configure);
        ConcurrentBag<(string Path, string Amounts)> answers = [.. await AskAllAsync(site)];
        int imports = 0;

        Task tenSeconds = Task.Delay(TimeSpan.FromSeconds(10));
        Task importing = Task.Run(async () =>
        {
            while (imports < Versions.Length || !tenSeconds.IsCompleted)
            {
                await shop.ImportAsync(Day, Versions[imports++ % Versions.Length]);
            }
        });
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(QueryAsync).Append(importing));

        answers.Where(answer => !whole.Contains(answer)).Should().BeEmpty("an answer comes from one state of the database");
        answers.Distinct().Should().HaveCountGreaterThan(Paths.Length, "the imports must show");
        TestContext.Out.WriteLine($"{answers.Count} answers during {imports} imports.");

        async Task QueryAsync(int client)
        {
            for (int turn = client; !importing.IsCompleted; turn++)
            {
                answers.Add(await AskAsync(site, Paths[turn % Paths.Length]));
            }
        }
    }

    private static async Task<HashSet<(string, string)>> AnswersOfEachStateAsync()
    {
        using Shop shop = await Shop.OfFortnightAsync();
        await using Site site = await Site.StartAsync(shop.Configure);
        HashSet<(string, string)> answers = [.. await AskAllAsync(site)];
        foreach (Sold[] version in Versions)
        {
            await shop.ImportAsync(Day, version);
            answers.UnionWith(await AskAllAsync(site));
        }

        answers.Should().HaveCount(Paths.Length * (Versions.Length + 1), "every answer must tell the states apart");
        return answers;
    }

    private static Task<(string, string)[]> AskAllAsync(Site site) => Task.WhenAll(Paths.Select(path => AskAsync(site, path)));

    // Ids and times of import differ from run to run, and amounts do not.
    private static async Task<(string, string)> AskAsync(Site site, string path) =>
        (path, string.Join(' ', Regex.Matches(await site.Client.GetStringAsync(path), @"[\d,]+\.\d\d+")));
}
