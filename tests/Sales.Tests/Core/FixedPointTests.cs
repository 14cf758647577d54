using System.Globalization;

namespace Sales.Tests.Core;

public sealed class FixedPointTests
{
    [TestCase(0, "0.00")]
    [TestCase(55_000, "5.50")]
    [TestCase(9_717_770, "971.777")]
    [TestCase(-1, "-0.0001")]
    [TestCase(FixedPoint.Max, "99999999999.9999")]
    public void ToDecimal_KeepsTwoPlacesAndAnyMoreThatMatter(long tenThousandths, string text) =>
        FixedPoint.ToDecimal(tenThousandths).ToString(CultureInfo.InvariantCulture).Should().Be(text);

    [TestCase("4.35", 43_500)]
    [TestCase("0.00025", 3)]
    [TestCase("-0.00025", -3)]
    public void FromDecimal_RoundsHalfAwayFromZero(decimal amount, long tenThousandths) =>
        FixedPoint.FromDecimal(amount).Should().Be(tenThousandths);
}
