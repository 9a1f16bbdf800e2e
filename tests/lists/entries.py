"""Invented references in several styles, and text to put around them."""

APA = [
    "Abbot, R. L., & Okafor, C. (2014). The price of a minute. Journal of Coastal Transport, 22(3), 141-163.",
    "Castell, M. (2008). The art of waiting: Public space between journeys (2nd ed.). Larkfield Press.",
    "Harbour Board. (n.d.). Design guide for small landings. Retrieved from https://example.org/reports/22-07",
    "van der Meer, J. (2020). Does a seat shorten the wait? Travel Behaviour Studies, 9(1), 55-72.",
]
MLA = [
    "Abbot, Ruth. The Price of a Minute. Larkfield Press, 2014.",
    "---. “Waiting Rooms.” Coastal Transport, vol. 22, no. 3, 2015, pp. 141-63.",
    "“Ferry Timetables through the Ages.” Harbour Museum, 4 May 2019, www.example.org/timetables.",
    "Okafor, Chidi, and Mara Castell. Piers and People. Tidewater, 2008.",
]
VANCOUVER = [
    "Abbot RL, Okafor C, Tan WL, et al. Heat stress among ferry crews. J Marit Med. 2014;22(3):141-63.",
    "Castell M. Seasickness: a handbook. 2nd ed. Leeds: Larkfield; 2008.",
    "de Meer J, Rossi G. Shade and skin temperature on open decks. Occup Health Sea. 2020;9:55-72.",
    "Harbour Board. Health guidance for landings [Internet]. 2021. Available from: https://example.org/guide",
]
IEEE = [
    'R. Abbot and C. Okafor, "Counting passengers by radar," IEEE Trans. Ferries, vol. 22, no. 3, pp. 141-163, 2014.',
    "M. Castell, Queueing at Sea, 2nd ed. Leeds, U.K.: Larkfield, 2008.",
    '"Open timetable format," Harbour Board. [Online]. Available: https://example.org/format',
    'J. Meer, "A cheap heat logger," in Proc. 11th Int. Conf. Waterfronts, 2020, pp. 55-72.',
]
GOST = [
    "Аверин П. С. Паромные переправы Севера. — М.: Прибой, 2014. — 320 с.",
    "Белова И. Н., Громов А. А. Время ожидания на причале // Вестник водного транспорта. — 2018. — № 3. — С. 14–21.",
    "Правила перевозки [Электронный ресурс]. — URL: https://example.org/pravila (дата обращения: 01.02.2020).",
    "ГОСТ 1234-2010. Причалы пассажирские. Общие требования. — М.: Стандарты, 2010. — 24 с.",
]
CHINESE = [
    "王海, 李江. 渡口候船时间研究[J]. 水运学报, 2017, 38(3): 46-51.",
    "陈舟. 码头公共空间设计[M]. 北京: 海港出版社, 2004.",
    "赵岸. 轮渡客流预测方法[D]. 上海: 东海大学, 2012.",
    "港务局. 客运码头设计指南[EB/OL]. (2020-05-01). https://example.org/zhinan.",
]
ABNT = [
    "ALMEIDA, Rui; COSTA, Ana. O tempo de espera. Revista de Portos, v. 22, n. 3, p. 141-163, 2014.",
    "______. Cais e cidade. São Paulo: Maré, 2008.",
    "BRASIL. Lei nº 1.234, de 5 de maio de 2001. Dispõe sobre travessias. Brasília, 2001.",
    "MOURA, J. Sombra no cais. Disponível em: <https://example.org/sombra>. Acesso em: 3 mar. 2020.",
]
STYLES = {"apa": APA, "mla": MLA, "vancouver": VANCOUVER, "ieee": IEEE, "gost": GOST, "chinese": CHINESE, "abnt": ABNT}

PROSE = [
    "A ferry landing is a place to wait, but it is also a small square. Planners have treated waiting as a cost "
    "(Abbot & Okafor, 2014), and they were not wrong to do so, because the time that is lost there can be counted.",
    "Castell (2008) argues that people judge a wait by whether they can sit. We found that this was true at all of "
    "the twelve landings that we watched in 2019, although the effect was weaker when it rained.",
]
REMARK = (
    "This article is a good place to start. The authors explain how waiting is valued, and I will use their "
    "figures in my second chapter, because they are the only ones that cover short crossings."
)
