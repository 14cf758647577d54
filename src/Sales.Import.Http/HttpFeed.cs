using Sales.Import.Http.Feeds;
using Sales.Import.Mapped;

namespace Sales.Import.Http;

/// <summary>How to ask an API for a day's sales: a mapping and its <c>http</c> section. Build one here, or read it from YAML.</summary>
/// <remarks>
/// The URL's path, the query's values and the body's strings may hold <c>{date}</c>, <c>{next_date}</c>, <c>{start}</c>, <c>{end}</c>,
/// <c>{local_start}</c>, <c>{local_end}</c> and <c>{each}</c>. A path into JSON is keys joined by points, as in <c>data.orders</c>.
/// </remarks>
public sealed record HttpFeed
{
    /// <summary>Square's SearchOrders, returns included. It reads <c>SQUARE_ACCESS_TOKEN</c> and <c>SQUARE_LOCATION_IDS</c>.</summary>
    public static HttpFeed Square => Load("square");

    /// <summary>
    /// Shopify's GraphQL Admin API. It reads <c>SHOPIFY_URL</c>, and either <c>SHOPIFY_ACCESS_TOKEN</c> or
    /// <c>SHOPIFY_CLIENT_ID</c> and <c>SHOPIFY_CLIENT_SECRET</c>.
    /// </summary>
    public static HttpFeed Shopify => Load("shopify");

    /// <summary>WooCommerce's REST API. It reads <c>WOOCOMMERCE_URL</c>, <c>WOOCOMMERCE_KEY</c> and <c>WOOCOMMERCE_SECRET</c>.</summary>
    public static HttpFeed WooCommerce => Load("woocommerce");

    /// <summary>What each line holds. Its columns are paths, and those that start with <c>order.</c> look at the line's order.</summary>
    public required Mapping Mapping { get; init; }

    /// <summary>Where to ask. Only this scheme, host and port ever get the credential and the headers.</summary>
    /// <remarks>It may start with <c>${NAME}</c>, a variable that holds the shop's own address.</remarks>
    public required string Url { get; init; }

    /// <summary>GET or POST. The default is POST where there is a <see cref="Body"/>, and otherwise GET.</summary>
    public HttpMethod? Method { get; init; }

    /// <summary>The query's parameters, unescaped. One with several values is repeated.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Query { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>Headers that are no secret.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>The request's body: a JSON object.</summary>
    public string? Body { get; init; }

    /// <summary>A GraphQL query, which is sent as the body's <c>query</c>. Only its strings hold placeholders.</summary>
    public string? GraphQl { get; init; }

    /// <summary>The credential, if the API needs one.</summary>
    public HttpAuth? Auth { get; init; }

    /// <summary>How to get and renew a token, unless the variable of <see cref="Auth"/> holds one.</summary>
    public HttpOAuth? OAuth { get; init; }

    /// <summary>
    /// Whether the request filters on when a record last changed, and not on when it was sold. The placeholders then span all the
    /// days of a pull, which are fetched at once and sorted into days. It needs <see cref="RecordId"/>.
    /// </summary>
    public bool FiltersOnChange { get; init; }

    /// <summary>The path of a record's own id, by which its latest copy replaces any earlier under <see cref="FiltersOnChange"/>.</summary>
    public string? RecordId { get; init; }

    /// <summary>
    /// The kinds of record that count, such as those that are paid. Each gives paths into a record and the values allowed there,
    /// where empty text matches a blank and <c>*</c> anything else. By default every record counts.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<string>>> KeepRecords { get; init; } = [];

    /// <summary>The values of <c>{each}</c>, where a day takes a request for each store or group of stores.</summary>
    public ForEach? ForEach { get; init; }

    /// <summary>The path of the list of records in an answer, or null where the answer is the list.</summary>
    public string? Records { get; init; }

    /// <summary>The path of a record's line items, or null where each record is a line.</summary>
    public string? Lines { get; init; }

    /// <summary>The path of a record's returned items, which are stored with a minus sign. It may pass through lists.</summary>
    public string? Returns { get; init; }

    /// <inheritdoc cref="Mapping.AmountRefund" />
    public string? AmountRefund { get; init; }

    /// <summary>Whether the API leaves out a list that is empty. Only then is <c>{}</c> or a 204 a day without sales.</summary>
    public bool OmitsEmpty { get; init; }

    /// <summary>The paths at which an answer reports an error despite its status. The default is <c>error</c> and <c>errors</c>.</summary>
    public IReadOnlyList<string> Errors { get; init; } = ["error", "errors"];

    /// <summary>Whether amounts are in pence, cents or the like.</summary>
    public bool MinorUnits { get; init; }

    /// <summary>The decimal places that minor units stand for. The default is the currency's, or 2.</summary>
    public int? MinorDigits { get; init; }

    /// <summary>How to get the pages after the first. By default there are none.</summary>
    public Paging Paging { get; init; } = new();

    /// <summary>Time-outs, retries and pace.</summary>
    public HttpLimits Limits { get; init; } = new();

    /// <summary>How far the time that the API filters on can be from a sale's own. That much more is asked for on each side.</summary>
    public TimeSpan Margin { get; init; }

    /// <summary>How many days before the last one stored a pull resumes, to catch late sales. The default is 3.</summary>
    public int LookBackDays { get; init; } = 3;

    /// <summary>The days after which a day can no longer change, so that the cache may answer alone. By default it never may.</summary>
    public int? FinalAfterDays { get; init; }

    internal bool HasBody => Body is not null || GraphQl is not null;

    /// <summary>The mapping with the keys for nested JSON, which may stand either in it or in the <c>http</c> section.</summary>
    internal Mapping NestedMapping => Mapping with
    {
        Records = Records ?? Mapping.Records,
        Lines = Lines ?? Mapping.Lines,
        Returns = Returns ?? Mapping.Returns,
        AmountRefund = AmountRefund ?? Mapping.AmountRefund,
        OmitsEmpty = OmitsEmpty || Mapping.OmitsEmpty,
        MinorUnits = MinorUnits || Mapping.MinorUnits,
        MinorDigits = MinorDigits ?? Mapping.MinorDigits,
    };

    /// <summary>Reads a mapping file with an <c>http</c> section, or gives <c>square</c>, <c>shopify</c> or <c>woocommerce</c>.</summary>
    /// <returns>The feed, which has been checked.</returns>
    /// <exception cref="SalesImportException">There is no such mapping, or it is faulty.</exception>
    public static HttpFeed Load(string pathOrName)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(pathOrName);
        return Parse(MappingText.Read(pathOrName), Path.GetFileName(pathOrName));
    }

    /// <inheritdoc cref="Mapping.Parse" />
    public static HttpFeed Parse(string yaml, string name = "mapping") =>
        HttpFeedYaml.Read(Mapping.Parse(yaml, name), YamlSection.Parse(yaml, name).Section("http")).Checked(name);
}
