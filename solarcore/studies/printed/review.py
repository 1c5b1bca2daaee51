"""The yearly optima in Jain and Lalwani's (2017) table 1 that can be read with certainty.

Rows with a range, no latitude or a garbled cell are left out, as is Athens's summer-only tilt.
Each is (the review's reference, place, printed latitude, printed tilt). Names have today's spelling.
"""

# fmt: off
OPTIMA = (
    (52, "Ifrane", 33.50, 34), (53, "Tabas", 33.36, 32), (54, "Sindh", 25.12, 23),
    (56, "Abu Dhabi", 24.4, 22), (57, "İzmir", 38.46, 35.8), (59, "Zahedan", 29.49, 27.9),
    (59, "Bandar Abbas", 27.18, 25.7), (60, "Brunei", 4.9, 3.3), (61, "Bandar Abbas", 27.18, 22.3),
    (61, "Bushehr", 28.99, 23.6), (61, "Zahedan", 29.49, 26.7), (61, "Shiraz", 29.62, 25.9),
    (61, "Kerman", 30.29, 27), (61, "Yasuj", 30.67, 27.6), (61, "Ahvaz", 31.33, 28.4),
    (61, "Yazd", 31.9, 29), (61, "Shahr-e Kord", 32.33, 29.4), (61, "Isfahan", 32.63, 26.9),
    (61, "Birjand", 32.87, 29.9), (61, "Khorramabad", 33.49, 28.3), (61, "Ilam", 33.64, 27.7),
    (61, "Arak", 34.09, 26.9), (61, "Kermanshah", 34.35, 27), (61, "Qom", 34.64, 29.1),
    (61, "Hamadan", 34.87, 31.1), (61, "Sanandaj", 35.31, 30.5), (61, "Semnan", 35.58, 30.1),
    (61, "Tehran", 35.69, 33.4), (61, "Karaj", 35.8, 32), (61, "Qazvin", 36.26, 31),
    (61, "Mashhad", 36.3, 29.9), (61, "Sari", 36.56, 29.3), (61, "Zanjan", 36.68, 28.5),
    (61, "Gorgan", 36.84, 30.2), (61, "Ramsar", 37.28, 28.4), (61, "Bojnurd", 37.47, 32.9),
    (61, "Urmia", 37.55, 31.3), (61, "Tabriz", 37.07, 26), (61, "Ardabil", 38.25, 25.1),
    (67, "Wuhan", 29.96, 20), (68, "Ifrane", 33.32, 36.6), (69, "Sabha", 27.03, 30.4),
    (70, "Medina", 24.5, 23.5), (73, "İzmir", 38.46, 37.43), (73, "Hamirpur", 31.59, 32.32),
    (73, "Tabas", 33.6, 33.9), (75, "Ankara", 39.95, 24), (75, "Antalya", 36.88, 24),
    (75, "Çanakkale", 40.13, 24), (75, "Hakkari", 37.57, 22), (75, "Istanbul", 40.97, 23),
    (75, "İzmir", 38.5, 23), (75, "Konya", 38.97, 25), (75, "Muğla", 37.2, 23),
    (75, "Trabzon", 41, 25), (76, "Zahedan", 29.28, 26.7), (76, "Birjand", 32.52, 29.93),
    (76, "Shiraz", 29.32, 25.88), (76, "Tabas", 33.36, 30.16), (76, "Yazd", 31.54, 29.05),
    (76, "Kerman", 30.15, 23.95), (77, "London", 51.51, 45.5), (77, "Colchester", 51.89, 45.8),
    (77, "Dundee", 56.46, 49.9), (77, "York", 53.96, 47.7), (77, "Tripoli", 32.90, 29.1),
    (77, "Misratah", 32.38, 28.6), (77, "Benghazi", 32.12, 28.4), (77, "Ajdabiya", 30.76, 27.2),
    (77, "Akita", 39.72, 35.1), (77, "Gifu", 35.42, 31.3), (77, "Yamagata", 38.24, 33.8),
    (77, "Niigata", 37.90, 33.5), (77, "Jilin", 43.70, 38.6), (77, "Lima", 12.04, 10.7),
    (77, "Johannesburg", 26.20, 23.2), (77, "Sydney", 33.87, 29.9),
    (77, "Christchurch", 43.53, 38.5), (77, "Dunedin", 45.87, 40.5),
)
