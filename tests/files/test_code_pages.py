import pytest

from docxcite.files.decoding import decode


@pytest.mark.parametrize(
    "entry",
    [
        "王海, 李江. 渡口候船时间研究[J]. 水运学报, 2017, 38(3): 46-51.",
        "陈林. 港口与城市[M]. 北京: 海潮出版社, 2010.",
        "刘洋. 沿海渡轮乘客行为分析[D]. 上海: 东港大学, 2015.",
        "张明. 潮汐对航运的影响[J]. 航海技术, 2012(4): 1-9.",
    ],
    ids=["article", "book", "thesis", "short article"],
)
def test_one_entry_in_gb18030_is_not_taken_for_big5_or_korean(entry):
    """charset-normalizer 3.4.0 garbles all of these, and 3.4.9 two."""
    assert decode(entry.encode("gb18030"), "list.txt") == entry
