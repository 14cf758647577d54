namespace Sales.Import;

/// <summary>The four files of a trading day. Use <c>with</c> to take one from elsewhere.</summary>
/// <param name="Products">The day's prices, in pence.</param>
/// <param name="Stores">The stores.</param>
/// <param name="SalesOne">The sales of the first till system.</param>
/// <param name="SalesTwo">The sales of the second.</param>
public sealed record DailyFiles(FeedFile Products, FeedFile Stores, FeedFile SalesOne, FeedFile SalesTwo)
{
    /// <summary>
    /// The files of a folder by their usual names: <c>product_data.json</c>, <c>store_data.json</c>, <c>sales_one_data.json</c>
    /// and <c>sales_two_data.csv</c>. Where one is missing, the same name with <c>.gz</c> will do.
    /// </summary>
    public static DailyFiles InFolder(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return new(Find("product_data.json"), Find("store_data.json"), Find("sales_one_data.json"), Find("sales_two_data.csv"));

        string Find(string name)
        {
            string path = Path.Combine(folder, name);
            string zipped = $"{path}.gz";
            return !File.Exists(path) && File.Exists(zipped) ? zipped : path;
        }
    }
}
