namespace Sales.Tests.Core;

public sealed class CodeTests
{
    private static readonly string[] InOrder = ["", "0", "9", "10", "00420", "420", "99999999999999999999", "10A", "85123A", "B", "a"];

    [Test]
    public void Sku_SortsNumbersAsNumbersThenTheRestByCharacter() =>
        Enumerable.Reverse(InOrder).Select(code => new Sku(code)).Order().Select(sku => sku.Value).Should().Equal(InOrder);

    [Test]
    public void StaffId_SortsNumbersAsNumbersThenTheRestByCharacter() =>
        Enumerable.Reverse(InOrder).Select(code => new StaffId(code)).Order().Select(id => id.Value).Should().Equal(InOrder);

    [Test]
    public void Sku_ComparesExactly()
    {
        Sku fromNumber = 420;

        fromNumber.Should().Be(new Sku("420")).And.NotBe(new Sku("00420"));
        new Sku("85123a").Should().NotBe(new Sku("85123A"));
    }

    [Test]
    public void StaffId_OfEmptyText_IsNone() => new HashSet<StaffId> { "", StaffId.None }.Should().ContainSingle();

    [TestCase(9, 10, true, true)]
    [TestCase(10, 10, false, true)]
    [TestCase(10, 9, false, false)]
    public void Operators_FollowTheOrder(int left, int right, bool isLess, bool isAtMost)
    {
        (Sku a, Sku b, StaffId c, StaffId d) = (left, right, left, right);

        new[] { a < b, b > a, c < d, d > c }.Should().AllBeEquivalentTo(isLess);
        new[] { a <= b, b >= a, c <= d, d >= c }.Should().AllBeEquivalentTo(isAtMost);
    }
}
